#include "base/template.hpp"

namespace quadinv {

std::string fill_in(std::string_view form, const Blanks& blanks) {
  std::string text;
  for (std::size_t open = form.find("{{"); open != form.npos; open = form.find("{{")) {
    while (form.substr(open).starts_with("{{{")) ++open;
    const std::size_t close = form.find("}}", open);
    text.append(form.substr(0, open))
        .append(blanks.at(std::string(form.substr(open + 2, close - open - 2))));
    form.remove_prefix(close + 2);
  }
  return text.append(form);
}

std::string repeated(std::string_view form, std::size_t first, std::size_t end, Blanks blanks,
                     const std::string& between) {
  std::string text;
  for (std::size_t i = first; i < end; ++i) {
    blanks["i"] = std::to_string(i);
    text.append(i == first ? "" : between).append(fill_in(form, blanks));
  }
  return text;
}

std::string continued(const std::string& text, const std::string& prefix) {
  std::string lines;
  for (const char c : text) lines.append(1, c).append(c == '\n' ? prefix : "");
  return lines;
}

}  // namespace quadinv
