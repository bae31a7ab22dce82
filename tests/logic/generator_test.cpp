#include "logic/generator.h"

#include "harness.h"
#include "logic/build.h"
#include "logic/smtlib_script.h"
#include "solver/wire.h"

namespace railproof::testing {
namespace {

const Generator first_generator("first of the tests");
const Generator second_generator("second of the tests");

std::vector<Term> namesakes() {
  const Type real{Sort::real()};
  return {call(Symbol("x!1", {}, real)), first_generator.constant("x!1", real),
          second_generator.constant("x!1", real), Term::variable("x!1", real),
          first_generator.variable("x!1", real)};
}

TEST(Generator, KeepsNamesakesApartAlsoOnTheWire) {
  const std::vector<Term> terms = namesakes();
  EXPECT_EQ(std::unordered_set<Term>(terms.begin(), terms.end()).size(), terms.size());
  WireWriter out;
  out.write(terms);
  EXPECT_EQ(WireReader(out.take_message()).terms(), terms);
}

TEST(Generator, HandsOutNothingThatIsTaken) {
  FreshSymbols fresh(first_generator, namesakes());
  EXPECT_FALSE(contains(namesakes(), fresh.constant("x", {Sort::real()})));
}

TEST(Generator, KeepsNullApartFromAValueOfItsNameInSmtLib) {
  const Sort sort = Sort::enumeration("E", {"null_E"});
  SmtLibScript script;
  script.add(Term::compound(Op::Equal, {null_of(sort), element_of(sort, 0)}));
  EXPECT_THAT(script.text("unknown"), HasSubstr("(= null_E null_E_2)"));
}

}  // namespace
}  // namespace railproof::testing
