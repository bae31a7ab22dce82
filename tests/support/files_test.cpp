#include "support/files.h"

#include "harness.h"
#include "support/diagnostic.h"
#include "support/encoding.h"

namespace railproof::testing {
namespace {

using namespace std::string_literals;

TEST(Encoding, GivesTheSameTextHoweverItWasSaved) {
  for (const std::string& saved : {"ä b\n"s, "\xEF\xBB\xBFä b\r\n"s,
                                   "\xE4\xA0"
                                   "b\r"s,
                                   "\xFF\xFE\xE4\0 \0b\0\n\0"s, "\0\xE4\0 \0b\0\n"s}) {
    EXPECT_EQ(decode_text(saved, "f"), "ä b\n");
  }
  EXPECT_THROW(decode_text("\x7F"
                           "ELF\0\0\x81"s,
                           "f"),
               InputError);
}

TEST(Span, CountsColumnsInCharacters) {
  const Span span{make_source("f", "one\n≤≤ word\n"), 11, 15};
  EXPECT_EQ(span.position(), "f:2:4");
  EXPECT_EQ(span.excerpt(), "  ≤≤ word\n     ^~~~\n");
}

TEST(Files, LeaveNothingBehindWhenWritingFails) {
  const Scratch scratch;
  scratch.write("taken/inside", "");
  EXPECT_THROW(write_file(scratch.path("taken"), "text"), InputError);
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch.path()), {}), 1);
}

}  // namespace
}  // namespace railproof::testing
