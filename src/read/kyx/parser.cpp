// The grammar follows DLParser and DLArchiveParser of KeYmaera X 5. It also takes the forms of
// version 4, in which sorts are `R` and `B`, dots end declarations, and a file may be one problem.

#include "read/kyx/syntax.h"
#include "read/precedence.h"

namespace railproof::kyx {
namespace syntax_rules {

using namespace parsers;  // NOLINT(google-build-using-namespace)

const Lexicon lexicon{
    .has_block_comments = true,
    .has_escaped_quotes = true,
    .reserved = {"End", "true", "false", "if", "else"},
    .spellings = {{"∀", "\\forall"},
                  {"∃", "\\exists"},
                  {"∧", "&"},
                  {"∨", "|"},
                  {"¬", "!"},
                  {"→", "->"},
                  {"<- ", "←"},
                  {"<-\n", "←"},
                  {"↔", "<->"},
                  {"≤", "<="},
                  {"≥", ">="},
                  {"≠", "!="},
                  {"−", "-"},
                  {"∪", "++"},
                  {"′", "'"}},
    .introducers = {"ArchiveEntry", "Theorem", "Lemma", "SharedDefinitions", "Definitions",
                    "ProgramVariables", "Problem", "Tactic"},
    .long_symbols = {"<->", "->", "<- ", "<-\n", "<=", ">=", "!=", ":=", "::=", "++", "^@",
                     "\\forall", "\\exists"},
};

// Expressions.

constexpr int comparing = 6;
const OperatorTable<Prefix, Infix> operators{
    .prefix = {{"!", Prefix::Not, comparing}, {"-", Prefix::Minus, 9}},
    .infix = {{"<->", Infix::Iff, 1, Grouping::None},
              {"←", Infix::ImpliedBy, 2},
              {"->", Infix::Implies, 3},
              {"|", Infix::Or, 4},
              {"&", Infix::And, 5},
              {"=", Infix::Equal, comparing},
              {"!=", Infix::Unequal, comparing},
              {"<", Infix::Less, comparing},
              {"<=", Infix::LessEqual, comparing},
              {">", Infix::Greater, comparing},
              {">=", Infix::GreaterEqual, comparing},
              {"+", Infix::Plus, 7},
              {"-", Infix::Minus, 7},
              {"*", Infix::Times, 8},
              {"/", Infix::Over, 8},
              {"^", Infix::Power, 10, Grouping::Right}}};

struct ExpressionRule {};
struct TightRule {};
struct OperandRule {};
struct ProgramRule {};
struct StatementRule {};
struct BlockRule {};
struct DeclarationRule {};
constexpr auto expression = rule<ExpressionRule, Expression>("a formula or a term");
/// What binds tighter than a connective.
constexpr auto tight = rule<TightRule, Expression>("a formula or a term");
constexpr auto operand = rule<OperandRule, Expression>("a formula or a term");
constexpr auto program = rule<ProgramRule, Choice>("a program");
constexpr auto statement = rule<StatementRule, Statement>("a program");
constexpr auto block = rule<BlockRule, Block>("'{'");
constexpr auto declaration = rule<DeclarationRule, Declaration>("a declaration");
constexpr auto prime = word("'", true);

auto definition(ExpressionRule /*rule*/) { return with_operators<Expression>(operators, operand); }

auto definition(TightRule /*rule*/) {
  return with_operators<Expression>(operators, operand, comparing);
}

auto definition(OperandRule /*rule*/) {
  using Reference = Expression::Reference;
  using Bracketed = Expression::Bracketed;
  using Quantified = Expression::Quantified;
  using Modal = Expression::Modal;
  const auto arguments = field(&Reference::has_brackets, word("(", true)) >
                         field(&Reference::arguments, nested(-separated(expression))) > mark(")");
  const auto reference = node<Reference>(field(&Reference::name, name) >> -arguments >>
                                         -field(&Reference::is_primed, prime));
  const auto brackets = node<Bracketed>(mark("(") > field(&Bracketed::inner, nested(expression)) >
                                        mark(")") > -field(&Bracketed::is_primed, prime));
  const auto quantified = node<Quantified>(
      field(&Quantified::is_universal, word("\\forall", true) | word("\\exists", false)) >
      field(&Quantified::variables, separated(name)) > field(&Quantified::body, nested(tight)));
  const auto between = [](const char* opening, const char* closing, bool is_box) {
    return node<Modal>(field(&Modal::is_box, word(opening, is_box)) >
                       field(&Modal::program, nested(program)) > mark(closing) >
                       field(&Modal::post, nested(tight)));
  };
  return node<Expression>(word("true", true) | word("false", false) | number | reference |
                          brackets | quantified | between("[", "]", true) |
                          between("<", ">", false));
}

// Programs.

auto definition(ProgramRule /*rule*/) {
  const auto sequence = described(
      "a program", node<Sequence>(field(&Sequence::statements, +(statement >> -mark(";")))));
  return node<Choice>(field(&Choice::branches, sequence >> *(mark("++") > sequence)));
}

auto definition(BlockRule /*rule*/) {
  const auto equation = node<Flow::Equation>((field(&Flow::Equation::variable, name) >> mark("'") >>
                                              mark("=")) > field(&Flow::Equation::rate, tight));
  const auto flow = node<Flow>(field(&Flow::equations, separated(equation)) >>
                               -(mark("&") > field(&Flow::domain, expression)));
  return node<Block>(mark("{") > described("a program", nested(flow | node<Box<Choice>>(program))) >
                     mark("}"));
}

auto definition(StatementRule /*rule*/) {
  using Test = Statement::Test;
  using Assignment = Statement::Assignment;
  using Call = Statement::Call;
  using Conditional = Statement::Conditional;
  using Braced = Statement::Braced;
  const auto test = node<Test>(mark("?") > field(&Test::condition, expression) > mark(";"));
  const auto assignment = node<Assignment>(
      (field(&Assignment::variable, name) >> -field(&Assignment::is_primed, prime) >> mark(":=")) >
      (mark("*") | field(&Assignment::value, expression)) > mark(";"));
  const auto call = node<Call>(field(&Call::program, name) > -(mark("(") > mark(")")) > mark(";"));
  const auto conditional = node<Conditional>(
      mark("if") > mark("(") > field(&Conditional::condition, expression) > mark(")") >
      described("'{'", ahead(mark("{"))) > field(&Conditional::then, statement) >
      -(mark("else") > field(&Conditional::otherwise, nested(statement))));
  const auto annotation =
      mark("@") >
      described("a name", (mark("invariant") > field(&Braced::invariants, bracketed(expression))) |
                              ignored(name > bracketed(expression)));
  const auto braced = node<Braced>(field(&Braced::block, block) >>
                                   *(field(&Braced::is_loop, word("*", true)) |
                                     field(&Braced::dual, span_of(mark("^@"))) | annotation));
  return node<Statement>(test | conditional | braced | assignment | call);
}

// Archives.

auto definition(DeclarationRule /*rule*/) {
  using Symbols = Declaration::Symbols;
  using Import = Declaration::Import;
  using Parameter = Declarator::Parameter;
  const auto category = word("Real", Category::Function) | word("R", Category::Function) |
                        word("Bool", Category::Predicate) | word("B", Category::Predicate) |
                        word("HP", Category::Program) | word("HG", Category::Program);
  const auto parameter =
      node<Parameter>((mark("Real") | mark("R")) > -field(&Parameter::name, name));
  const auto declarator = node<Declarator>(
      field(&Declarator::name, name) >> -field(&Declarator::parameters, bracketed(parameter)) >>
      -((mark("=") | mark("<->") | mark("::=")) >
        described("a definition",
                  field(&Declarator::program, block) | field(&Declarator::value, expression))));
  const auto symbols = node<Symbols>((-field(&Symbols::is_implicit, word("implicit", true)) >>
                                      field(&Symbols::category, category)) >
                                     field(&Symbols::declarators, separated(declarator)) >
                                     described("';'", mark(";") | mark(".")));
  const auto package = +(ahead(label >> mark(".")) > label > mark("."));
  const auto imported = label | (mark("{") > separated(label) > mark("}")) | mark("*");
  const auto import =
      node<Import>(mark("import") > field(&Import::package, described("a package", package)) >
                   field(&Import::names, imported) > mark(";"));
  return node<Declaration>(symbols | import);
}

/// The older form has one right after the keyword of a section.
struct DotReader {
  static std::string expected() { return "'.'"; }
  template <class Place>
  static bool read(Scanner& scanner, Position& at, Place& /*place*/) {
    return scanner.next(at).begin == at && scanner.take(".", at);
  }
};
constexpr auto dot = -parser(DotReader{});
constexpr auto end = mark("End") > -name > mark(".");
constexpr auto declarations = dot >>
                              (*declaration > described("a definition or 'End.'", ignored(end)));
constexpr auto heading = node<Entry::Heading>(
    (mark("ArchiveEntry") | mark("Theorem") | mark("Lemma") | mark("Exercise")) >>
    -ignored(name >> mark(":")) >> field(&Entry::Heading::title, quoted));
constexpr auto in_entry = !ahead(heading | mark("SharedDefinitions"));

/// Reads one section into the sections so far.
struct SectionReader {
  static std::string expected() { return "a section"; }

  static bool read(Scanner& scanner, Position& at, Sections& sections) {
    constexpr auto in_tactic = !ahead(mark("End") >> mark(".")) >> in_entry;
    constexpr auto tactic_name = word("dbx", true) | word("loop", false) | word("dC", false) |
                                 word("diffCut", false) | word("diffInvariant", false) |
                                 word("cut", false) | word("MR", false);
    constexpr auto older_quotes =
        mark("{") >> mark("`") >> span_of(*(!mark("`") >> in_tactic >> any_token)) >> mark("`");
    constexpr auto hint =
        node<Hint>(field(&Hint::is_cofactor, tactic_name) >> mark("(") >> (quoted | older_quotes));
    constexpr auto tactic = *(in_tactic >> (hint | ignored(any_token)));
    constexpr auto section =
        ((mark("Definitions") | mark("Functions")) > field(&Sections::definitions, declarations)) |
        (field(&Sections::declares_variables,
               word("ProgramVariables", true) | word("Variables", true)) >
         field(&Sections::variables, declarations)) |
        (mark("Problem") > dot > field(&Sections::problems, expression) > ignored(end)) |
        (mark("Tactic") > field(&Sections::hints, tactic) > ignored(end)) |
        ((in_entry >> ignored(name >> quoted)) > mark("."));
    return run(section, scanner, at, sections);
  }
};
constexpr auto section = parser(SectionReader{});

/// After an error it goes on at the next heading, so that the error costs only this entry.
struct EntryReader {
  static std::string expected() { return "an archive entry"; }

  static bool read(Scanner& scanner, Position& at, std::vector<Entry>& entries) {
    Entry entry;
    if (!run(heading, scanner, at, entry.heading)) return false;
    const Position start = at;
    try {
      run_or_report(-mark(".") >> (*section > described("a section or 'End.'", ignored(end))),
                    scanner, at, entry.sections);
    } catch (const InputError& error) {
      entry.error = error;
      at = start;
      run(ignored(*(in_entry >> any_token)), scanner, at, entry);
    }
    entries.push_back(std::move(entry));
    return true;
  }
};

constexpr auto item =
    (mark("SharedDefinitions") > field(&Archive::shared, declarations)) |
    field(&Archive::entries, parser(EntryReader{})) |
    field(&Archive::loose, (ahead(mark("Tactic")) | !ahead(name >> quoted)) >> section);

}  // namespace syntax_rules

Archive parse_archive(const SourcePtr& source) {
  return parsers::parse_source<Archive>(source, syntax_rules::lexicon, *syntax_rules::item,
                                        "an archive entry");
}

Expression parse_expression(const SourcePtr& source) {
  return parsers::parse_source<Expression>(source, syntax_rules::lexicon, syntax_rules::expression,
                                           "a formula or a term");
}

}  // namespace railproof::kyx
