; railproof evidence for init/positive
; positive holds initially

(set-logic ALL)
(set-info :status unsat)
(declare-fun most () Int)
(declare-fun n () Int)
; roomy
(assert (<= 0 most))
; start
(assert (= n 0))
; negation of positive
(assert (not (<= 0 n)))

(check-sat)
