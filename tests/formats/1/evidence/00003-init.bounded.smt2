; railproof evidence for init/bounded
; bounded holds initially

(set-logic ALL)
(set-info :status unsat)
(declare-fun most () Int)
(declare-fun n () Int)
; roomy
(assert (<= 0 most))
; start
(assert (= n 0))
; negation of bounded
(assert (not (<= n most)))

(check-sat)
