; railproof evidence for add/bounded
; add preserves bounded

(set-logic ALL)
(set-info :status unsat)
(declare-fun most () Int)
(declare-fun n () Int)
(declare-fun k () Int)
(declare-fun |n'| () Int)
; roomy
(assert (<= 0 most))
; positive
(assert (<= 0 n))
; bounded
(assert (<= n most))
; guard 1 of add
(assert (<= 0 k))
; guard 1 of add
(assert (<= (+ n k) most))
; update of n in add
(assert (= |n'| (+ n k)))
; negation of bounded after the step
(assert (not (<= |n'| most)))

(check-sat)
