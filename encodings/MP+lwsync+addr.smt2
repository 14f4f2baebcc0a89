; Program: MP+lwsync+addr
; Model power, bound 1, normal form of degree 5.
; sat: not robust. unsat: robust.
; t0s1 is the store to x on line 10
; t0s2 is the lwsync on line 11
; t0s4 is the store to y on line 13
; t1s5 is the load from y on line 9
; t1s7 is the load from x on line 11
(set-logic QF_IDL)

(declare-const source_t1s5_t0s4 Bool)
(declare-const source_t1s7_t0s1 Bool)
(declare-const enter_t0s1 Bool)
(declare-const leave_t0s4 Bool)
(declare-const enter_t1s5 Bool)
(declare-const leave_t1s7 Bool)
(declare-const commit_t0s1 Int)
(declare-const commit_t0s2 Int)
(declare-const commit_t0s4 Int)
(declare-const satisfy_t1s5 Int)
(declare-const commit_t1s5 Int)
(declare-const satisfy_t1s7 Int)
(declare-const commit_t1s7 Int)
(declare-const key_t0s1 Int)
(declare-const key_t0s4 Int)
(declare-const propagate_t0s4_to_1 Int)
(declare-const propagate_t0s1_to_1 Int)
(declare-const key_t0s2 Int)
(declare-const propagate_t0s2_to_1 Int)
(declare-const origin Int)
(declare-const position_t0s1 Int)
(declare-const position_t0s2 Int)
(declare-const position_t0s4 Int)
(declare-const position_t1s5 Int)
(declare-const position_t1s7 Int)

; EVENT-ORDER: an instruction is satisfied, committed, propagated and acknowledged in that order
(assert (<= satisfy_t1s5 commit_t1s5))
(assert (<= satisfy_t1s7 commit_t1s7))
(assert (<= commit_t0s4 propagate_t0s4_to_1))
(assert (<= commit_t0s1 propagate_t0s1_to_1))
(assert (<= commit_t0s2 propagate_t0s2_to_1))

; LOAD-ADDRESS: a load is satisfied after its address is known
(assert (< satisfy_t1s5 satisfy_t1s7))

; COMMIT-DEPENDENCIES: an instruction commits after the loads that feed it
(assert (< commit_t1s5 commit_t1s7))

; BARRIER-COMMIT: a barrier commits after the earlier instructions that it orders
(assert (< commit_t0s1 commit_t0s2))

; BARRIER-HOLDS-STORE: a store commits after earlier barriers are done
(assert (< commit_t0s2 commit_t0s4))

; POW-LOAD: a load is satisfied after its source arrives, unless it reads early
(assert (or (not source_t1s5_t0s4) (< propagate_t0s4_to_1 satisfy_t1s5)))
(assert (or (not source_t1s7_t0s1) (< propagate_t0s1_to_1 satisfy_t1s7)))

; POW-LOAD-LATEST: a load is satisfied before any store that overwrites its source arrives
(assert (or source_t1s5_t0s4 (< satisfy_t1s5 propagate_t0s4_to_1)))
(assert (or source_t1s7_t0s1 (< satisfy_t1s7 propagate_t0s1_to_1)))

; BARRIER-GROUP-A: a barrier reaches a thread after its group A, or later stores, did
(assert (< propagate_t0s1_to_1 propagate_t0s2_to_1))

; BARRIER-BEFORE-STORE: a store reaches a thread after the barriers that preceded its commit
(assert (< propagate_t0s2_to_1 propagate_t0s4_to_1))

; BARRIER-KEY: a store's key is above group A of the barriers that preceded its commit
(assert (< key_t0s1 key_t0s2))
(assert (< key_t0s2 key_t0s4))

; POSITION: positions respect program order
(assert (<= origin position_t0s1))
(assert (<= (- position_t0s1 origin) 4))
(assert (< position_t0s1 position_t0s2))
(assert (<= (- position_t0s2 origin) 4))
(assert (< position_t0s2 position_t0s4))
(assert (<= (- position_t0s4 origin) 4))
(assert (<= origin position_t1s5))
(assert (<= (- position_t1s5 origin) 4))
(assert (< position_t1s5 position_t1s7))
(assert (<= (- position_t1s7 origin) 4))

; HEAD: an event's clock is its instruction's position in one of the parts
(assert (<= position_t0s1 commit_t0s1))
(assert (or (<= commit_t0s1 position_t0s1) (>= (- commit_t0s1 position_t0s1) 5)))
(assert (or (<= (- commit_t0s1 position_t0s1) 5) (>= (- commit_t0s1 position_t0s1) 10)))
(assert (or (<= (- commit_t0s1 position_t0s1) 10) (>= (- commit_t0s1 position_t0s1) 15)))
(assert (or (<= (- commit_t0s1 position_t0s1) 15) (>= (- commit_t0s1 position_t0s1) 20)))
(assert (<= (- commit_t0s1 position_t0s1) 20))
(assert (<= position_t0s2 commit_t0s2))
(assert (or (<= commit_t0s2 position_t0s2) (>= (- commit_t0s2 position_t0s2) 5)))
(assert (or (<= (- commit_t0s2 position_t0s2) 5) (>= (- commit_t0s2 position_t0s2) 10)))
(assert (or (<= (- commit_t0s2 position_t0s2) 10) (>= (- commit_t0s2 position_t0s2) 15)))
(assert (or (<= (- commit_t0s2 position_t0s2) 15) (>= (- commit_t0s2 position_t0s2) 20)))
(assert (<= (- commit_t0s2 position_t0s2) 20))
(assert (<= position_t0s4 commit_t0s4))
(assert (or (<= commit_t0s4 position_t0s4) (>= (- commit_t0s4 position_t0s4) 5)))
(assert (or (<= (- commit_t0s4 position_t0s4) 5) (>= (- commit_t0s4 position_t0s4) 10)))
(assert (or (<= (- commit_t0s4 position_t0s4) 10) (>= (- commit_t0s4 position_t0s4) 15)))
(assert (or (<= (- commit_t0s4 position_t0s4) 15) (>= (- commit_t0s4 position_t0s4) 20)))
(assert (<= (- commit_t0s4 position_t0s4) 20))
(assert (<= position_t1s5 satisfy_t1s5))
(assert (or (<= satisfy_t1s5 position_t1s5) (>= (- satisfy_t1s5 position_t1s5) 5)))
(assert (or (<= (- satisfy_t1s5 position_t1s5) 5) (>= (- satisfy_t1s5 position_t1s5) 10)))
(assert (or (<= (- satisfy_t1s5 position_t1s5) 10) (>= (- satisfy_t1s5 position_t1s5) 15)))
(assert (or (<= (- satisfy_t1s5 position_t1s5) 15) (>= (- satisfy_t1s5 position_t1s5) 20)))
(assert (<= (- satisfy_t1s5 position_t1s5) 20))
(assert (<= position_t1s5 commit_t1s5))
(assert (or (<= commit_t1s5 position_t1s5) (>= (- commit_t1s5 position_t1s5) 5)))
(assert (or (<= (- commit_t1s5 position_t1s5) 5) (>= (- commit_t1s5 position_t1s5) 10)))
(assert (or (<= (- commit_t1s5 position_t1s5) 10) (>= (- commit_t1s5 position_t1s5) 15)))
(assert (or (<= (- commit_t1s5 position_t1s5) 15) (>= (- commit_t1s5 position_t1s5) 20)))
(assert (<= (- commit_t1s5 position_t1s5) 20))
(assert (<= position_t1s7 satisfy_t1s7))
(assert (or (<= satisfy_t1s7 position_t1s7) (>= (- satisfy_t1s7 position_t1s7) 5)))
(assert (or (<= (- satisfy_t1s7 position_t1s7) 5) (>= (- satisfy_t1s7 position_t1s7) 10)))
(assert (or (<= (- satisfy_t1s7 position_t1s7) 10) (>= (- satisfy_t1s7 position_t1s7) 15)))
(assert (or (<= (- satisfy_t1s7 position_t1s7) 15) (>= (- satisfy_t1s7 position_t1s7) 20)))
(assert (<= (- satisfy_t1s7 position_t1s7) 20))
(assert (<= position_t1s7 commit_t1s7))
(assert (or (<= commit_t1s7 position_t1s7) (>= (- commit_t1s7 position_t1s7) 5)))
(assert (or (<= (- commit_t1s7 position_t1s7) 5) (>= (- commit_t1s7 position_t1s7) 10)))
(assert (or (<= (- commit_t1s7 position_t1s7) 10) (>= (- commit_t1s7 position_t1s7) 15)))
(assert (or (<= (- commit_t1s7 position_t1s7) 15) (>= (- commit_t1s7 position_t1s7) 20)))
(assert (<= (- commit_t1s7 position_t1s7) 20))
(assert (<= position_t0s4 propagate_t0s4_to_1))
(assert (or (>= (- propagate_t0s4_to_1 origin) 25) (<= propagate_t0s4_to_1 position_t0s4) (>= (- propagate_t0s4_to_1 position_t0s4) 5)))
(assert (or (>= (- propagate_t0s4_to_1 origin) 25) (<= (- propagate_t0s4_to_1 position_t0s4) 5) (>= (- propagate_t0s4_to_1 position_t0s4) 10)))
(assert (or (>= (- propagate_t0s4_to_1 origin) 25) (<= (- propagate_t0s4_to_1 position_t0s4) 10) (>= (- propagate_t0s4_to_1 position_t0s4) 15)))
(assert (or (>= (- propagate_t0s4_to_1 origin) 25) (<= (- propagate_t0s4_to_1 position_t0s4) 15) (>= (- propagate_t0s4_to_1 position_t0s4) 20)))
(assert (or (>= (- propagate_t0s4_to_1 origin) 25) (<= (- propagate_t0s4_to_1 position_t0s4) 20)))
(assert (<= position_t0s1 propagate_t0s1_to_1))
(assert (or (>= (- propagate_t0s1_to_1 origin) 25) (<= propagate_t0s1_to_1 position_t0s1) (>= (- propagate_t0s1_to_1 position_t0s1) 5)))
(assert (or (>= (- propagate_t0s1_to_1 origin) 25) (<= (- propagate_t0s1_to_1 position_t0s1) 5) (>= (- propagate_t0s1_to_1 position_t0s1) 10)))
(assert (or (>= (- propagate_t0s1_to_1 origin) 25) (<= (- propagate_t0s1_to_1 position_t0s1) 10) (>= (- propagate_t0s1_to_1 position_t0s1) 15)))
(assert (or (>= (- propagate_t0s1_to_1 origin) 25) (<= (- propagate_t0s1_to_1 position_t0s1) 15) (>= (- propagate_t0s1_to_1 position_t0s1) 20)))
(assert (or (>= (- propagate_t0s1_to_1 origin) 25) (<= (- propagate_t0s1_to_1 position_t0s1) 20)))
(assert (<= position_t0s2 propagate_t0s2_to_1))
(assert (or (>= (- propagate_t0s2_to_1 origin) 25) (<= propagate_t0s2_to_1 position_t0s2) (>= (- propagate_t0s2_to_1 position_t0s2) 5)))
(assert (or (>= (- propagate_t0s2_to_1 origin) 25) (<= (- propagate_t0s2_to_1 position_t0s2) 5) (>= (- propagate_t0s2_to_1 position_t0s2) 10)))
(assert (or (>= (- propagate_t0s2_to_1 origin) 25) (<= (- propagate_t0s2_to_1 position_t0s2) 10) (>= (- propagate_t0s2_to_1 position_t0s2) 15)))
(assert (or (>= (- propagate_t0s2_to_1 origin) 25) (<= (- propagate_t0s2_to_1 position_t0s2) 15) (>= (- propagate_t0s2_to_1 position_t0s2) 20)))
(assert (or (>= (- propagate_t0s2_to_1 origin) 25) (<= (- propagate_t0s2_to_1 position_t0s2) 20)))

; CYCLE: the marks and hops form a beautiful cycle
(assert (or (not enter_t0s1) (and (not source_t1s7_t0s1) leave_t1s7)))
(assert (or enter_t0s1 (not leave_t0s4)))
(assert (or (not enter_t1s5) (and source_t1s5_t0s4 leave_t0s4)))
(assert (or enter_t1s5 (not leave_t1s7)))
(assert (or leave_t0s4 leave_t1s7))

(check-sat)
