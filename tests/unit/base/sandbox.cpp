// A program in the sandbox keeps to its folder.
#include "base/sandbox.hpp"

#include "catch.hpp"

using namespace quadinv;

TEST_CASE("a tool's home is its folder", "[sandbox]") {
  const Sandbox sandbox{ToolLimits()};
  const Sandbox::Run run = sandbox.run({"sh", "-c", R"(echo hi > "$HOME/a"; cat a "$TMPDIR/a")"});
  CHECK(run.output == "hi\nhi\n");
}

TEST_CASE("under Landlock a tool writes nowhere else", "[sandbox]") {
  const Sandbox other{ToolLimits()};
  const std::string folder = other.run({"sh", "-c", R"(printf %s "$HOME")"}).output;
  const Sandbox sandbox{ToolLimits()};
  const bool has_written = sandbox.run({"sh", "-c", R"(echo > "$0/hit")", folder}).succeeded;
  CHECK(has_written == (Sandbox::landlock_version() < 1));
  other.write("kept", "text");
  const bool has_emptied =
      sandbox.run({"perl", "-e", "truncate($ARGV[0], 0) or exit 1", folder + "/kept"}).succeeded;
  CHECK(has_emptied == (Sandbox::landlock_version() < 3));
}
