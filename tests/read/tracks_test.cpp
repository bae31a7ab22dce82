#include "harness.h"
#include "read/tracks/reader.h"
#include "report/layout_files.h"
#include "support/text.h"
#include "support/units.h"

namespace railproof::testing {
namespace {

std::string as_written(const Layout& layout) {
  return join(mapped(layout_files(layout), &OutputFile::content), "\n");
}

TEST(TrackData, IsTheSameFromAWorkbook) {
  EXPECT_EQ(
      as_written(tracks::read_layout(tracks::load_sheets(project_file("tests/data/station.xlsx")))),
      as_written(layout_in("station")));
  const Scratch scratch;
  EXPECT_THAT(run({"check", scratch.write("a.xlsx", "track,from,to")}).err,
              HasSubstr("not an .xlsx workbook"));
}

TEST(TrackData, HasAMergedCellInEachOfItsRows) {
  const Layout layout =
      tracks::read_layout(tracks::load_sheets(project_file("tests/data/merged.xlsx")));
  EXPECT_THAT(mapped(layout.ways, &Layout::Way::both),
              ::testing::ElementsAre(true, true, true, true));
}

TEST(TrackData, WarnsOfAColumnThatIsNearlyAKnownOne) {
  const Layout layout = layout_of({{"track", "track,from,to,both ways\nA,a,b,yes"}});
  EXPECT_THAT(layout.warnings.at(0).message, HasSubstr("did you mean 'both'?"));
}

TEST(TrackData, IsTheSameHoweverASpreadsheetSavedIt) {
  const Scratch scratch;
  fs::copy(project_file("specs/station"), scratch.path());
  fs::remove(scratch.path("control.csv"));
  scratch.write("Control.CSV",
                "\xEF\xBB\xBFsep=;\r\nControl table, \"Station\";;\r\n;;;;\r\nCLEAR; "
                "Signal;Route;Reverse;Normal\r\n\"AA, AB,AC\xC2\xA0"
                "AD\";S10;R10A;;P101\r\n\r\nAA AB BC BD;S10;R10B;P101\r\nAD AE AF "
                ";S12;R12;;P102;;\r\nBD AE AF;S112;R112;P102;");
  scratch.write("signals.csv", "track\tsignal\rEntry\tS10\rAC\tS12\rBC\tS112\r");
  EXPECT_EQ(as_written(tracks::read_layout(tracks::load_sheets(scratch.path()))),
            as_written(layout_in("station")));
}

TEST(TrackData, ReadsNumbersUnlessTheyAreAmbiguous) {
  const auto length = [](const std::string& table) {
    const Cell cell = layout_of({{"track", table}}).ways[0].values.at("length");
    return number_in(cell);
  };
  EXPECT_EQ(length("track;from;to;Length (m)\nA;a;b;950,5"), Rational(1901, 2));
  EXPECT_EQ(length("track,from,to,length\nA,a,b,1.25E+03"), 1250);
  EXPECT_THROW(length("track,from,to,length\nA,a,b,\"1,500\""), InputError);
  EXPECT_THROW(length("track;from;to;length\nA;a;b;1.500"), InputError);
  EXPECT_THROW(length("track,from,to,length\nA,a,b,950,5"), InputError);
}

}  // namespace
}  // namespace railproof::testing
