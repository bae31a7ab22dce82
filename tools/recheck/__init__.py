"""An independent checker of railproof's evidence. It shares no code with the prover.

It believes the model of each input, and nothing else in the evidence. It builds the obligations
from that model, takes the steps of each proof as hints, and writes every query itself.

Read it in this order:
    terms      formulas, and the simplifications that keep their meaning
    reader     formulas from text
    smtlib     formulas to text
    algebra    easier forms of a hard nonlinear query
    audit      the solvers, and the outcomes
    steps      from an obligation to its ground query
    system     a spec's model, and the obligations of its properties
    refinement the obligations of a refinement
    support    what each proved property rests on
    runs       scenarios, and the replay of counterexamples
    specs      the verdicts on a spec
    models     the proofs on a spec or an archive
    circuits   the verdicts on plans and programs
    folder     the manifest, and the hashes
    command    the command line, and what stays trusted
"""
