/* Assertions. This header has no guard: each inclusion looks at NDEBUG again. */
void __assert_fail(const char *, const char *, unsigned int, const char *)
    __attribute__((__noreturn__));

/* Without its folder, the file's name leaves the data's addresses the same wherever it is built. */
#ifdef __FILE_NAME__
#define __ASSERT_FILE __FILE_NAME__
#else
#define __ASSERT_FILE __FILE__
#endif

#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#else
#define assert(...) \
  ((__VA_ARGS__) ? (void)0 : __assert_fail(#__VA_ARGS__, __ASSERT_FILE, __LINE__, __func__))
#endif

#if !defined static_assert && __STDC_VERSION__ < 202311L
#define static_assert _Static_assert
#endif
