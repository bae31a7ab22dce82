" The spec language of railproof.
if exists("b:current_syntax")
  finish
endif

syntax keyword railDeclaration sort enum const var input define axiom assume init invariant safety
syntax keyword railDeclaration transition process run import component never guarantee refines network
syntax keyword railDeclaration record channel reachable scenario
syntax keyword railStatement require ensure changes for if then else as with by
syntax keyword railStatement let send on receive from without given expect
syntax keyword railOperator forall exists and or not at no len min max abs floor in is
syntax keyword railType bool int real
syntax keyword railConstant true false null environment
syntax match railNumber "\<\d\+\(\.\d\+\)\=\>"
syntax region railString start=+"+ end=+"+
syntax match railComment "//.*"
syntax region railComment start="/\*" end="\*/"

highlight default link railDeclaration Structure
highlight default link railStatement Statement
highlight default link railOperator Operator
highlight default link railType Type
highlight default link railConstant Constant
highlight default link railNumber Number
highlight default link railString String
highlight default link railComment Comment

let b:current_syntax = "rail"
