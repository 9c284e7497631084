// A program in the workshop keeps to its folder.
#include "base/sandbox.hpp"

#include "catch.hpp"

using namespace quadinv;

TEST_CASE("a tool's home is its folder", "[workshop]") {
  const Workshop workshop{ToolLimits()};
  const Workshop::Run run = workshop.run({"sh", "-c", R"(echo hi > "$HOME/a"; cat a "$TMPDIR/a")"});
  CHECK(run.output == "hi\nhi\n");
}

TEST_CASE("under Landlock a tool writes nowhere else", "[workshop]") {
  const Workshop other{ToolLimits()};
  const std::string folder = other.run({"sh", "-c", R"(printf %s "$HOME")"}).output;
  const Workshop workshop{ToolLimits()};
  const bool has_written = workshop.run({"sh", "-c", R"(echo > "$0/hit")", folder}).succeeded;
  CHECK(has_written == (Workshop::landlock_version() < 1));
  other.write("kept", "text");
  const bool has_emptied =
      workshop.run({"perl", "-e", "truncate($ARGV[0], 0) or exit 1", folder + "/kept"}).succeeded;
  CHECK(has_emptied == (Workshop::landlock_version() < 3));
}
