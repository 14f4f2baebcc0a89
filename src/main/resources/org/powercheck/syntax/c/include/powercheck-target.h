/* Comes before every file, so that no flag can change the target unnoticed. */
#if !defined __powerpc64__ || !defined __LITTLE_ENDIAN__
#error powercheck reads only code for little-endian 64-bit Power (ppc64le)
#endif
