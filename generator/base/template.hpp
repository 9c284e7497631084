// Output is written from templates that look like the result.
#pragma once

#include <map>
#include <string>

namespace quadinv {

/// Replaces each {{name}} of the form; {{{name}}} is that within braces. What is put in is not read
/// again.
using Blanks = std::map<std::string, std::string>;
std::string fill_in(std::string_view form, const Blanks& blanks);

/// The form once for each number from `first` up to but not including `end`, which fills {{i}}.
std::string repeated(std::string_view form, std::size_t first, std::size_t end, Blanks blanks = {},
                     const std::string& between = "");

/// Each line after the first gets the prefix, such as the mark of a comment.
std::string continued(const std::string& text, const std::string& prefix);

}  // namespace quadinv
