#pragma once

#include "read/rail/expression_grammar.h"

// The grammar of statements. Only the parser includes it.

namespace railproof::spec::ast::grammar {

constexpr auto block = rule<struct BlockRule*, Block>("'{'");
constexpr auto branch = rule<struct BranchRule*, Statement>("'if'");

inline auto definition(BranchRule* /*rule*/) {
  return node<Statement>(node<Branch>(
      mark("if") > field(&Branch::condition, expression) >
      described("'{'",
                field(&Branch::then, block) |
                    refused(mark("then"), "statements stand in braces, as in 'if c { x := 1 }'")) >
      -(mark("else") > field(&Branch::otherwise, block | nested(branch)))));
}

inline auto definition(BlockRule* /*rule*/) {
  const auto assignment = node<Assignment>(field(&Assignment::target, reference) > mark(":=") >
                                           field(&Assignment::value, expression));
  const auto assumed = ahead(label >> mark(":")) >> field(&Constraint::label, label) >> mark(":");
  const auto constraint = node<Constraint>(
      field(&Constraint::is_effect, word("require", false) | word("ensure", true)) > -assumed >
      field(&Constraint::formula, expression));
  const auto changes =
      node<Changes>(mark("changes") > field(&Changes::places, separated(reference)));
  const auto loop = node<Loop>(mark("for") > field(&Loop::binders, separated(binders)) >
                               field(&Loop::body, block));
  const auto let = node<Let>(let_name > field(&Let::value, expression));
  const auto has_message = !(mark(":=") | mark("(") | mark("'") | mark("."));
  const auto send = node<Send>((mark("send") >> has_message) > field(&Send::message, expression) >
                               -((mark("on") | mark("to")) >> field(&Send::channel, reference)));
  const auto receive =
      node<Receive>((mark("receive") >> has_message) > field(&Receive::pattern, expression) >
                    -(mark("from") >> field(&Receive::channel, reference)));
  const auto left_out =
      refused(
          (mark("flow") | mark("evolve") | mark("ode")) >> (ignored(name) | mark("{")),
          "a spec has no flows; write their solution over a duration, as in 'transition move(d: "
          "real) { require d >= 0  x := x + v * d }', or write a hybrid program in a .kyx file") |
      refused((mark("match") | mark("switch") | mark("case")) >> has_message,
              "to tell cases apart, write 'if m is Go { ... } else { ... }'") |
      refused(mark("assert") >> has_message,
              "a claim stands outside transitions, as 'safety name: F'") |
      refused((mark("var") | mark("const")) >> name >> mark("="),
              "for a local name, write 'let y = ...'") |
      refused(mark("while") >> has_message,
              "a step has no 'while'; make each round a transition, or use 'for' to assign at all "
              "elements at once");
  const auto statement =
      node<Statement>(branch | left_out | let | send | receive | assignment | constraint | changes |
                      loop | node<Labelled>(mark("assume") > labelled));
  return mark("{") > nested(*(statement | mark(";"))) > described("a statement or '}'", mark("}"));
}

}  // namespace railproof::spec::ast::grammar
