// Text to a JSON value with one reading. The library's own builder would keep one of two equal
// keys, so this one takes the events of its SAX interface.
#include "check.hpp"

namespace verifier {
struct Builder {
  const std::string& text;
  json& root;
  std::vector<json*> open{};  // the arrays and objects that are not closed yet
  std::string name{};         // of the last member

  [[nodiscard]] std::string place() const {
    return name.empty() ? "the start" : "member " + quote(name.substr(0, 40));
  }

  json& add(json value) {
    if (open.empty()) return root = std::move(value);
    if (open.back()->is_array()) return open.back()->emplace_back(std::move(value));
    return (*open.back())[name] = std::move(value);
  }

  bool start(json container) {
    if (open.size() == 5) require(false, place(), "is nested past the limit of 5 levels");
    open.push_back(&add(std::move(container)));
    return true;
  }

  bool key(const std::string& next) {
    name = next;
    if (open.back()->contains(name)) require(false, place(), "is repeated");
    if (open.back()->size() == 100) require(false, place(), "is one of more than 100 members");
    return true;
  }

  // The comma keeps each of these to a line: true tells the library to go on.
  bool null() { return add(nullptr), true; }
  bool boolean(bool value) { return add(value), true; }
  bool number_integer(json::number_integer_t value) { return add(value), true; }
  bool number_unsigned(json::number_unsigned_t value) { return add(value), true; }
  bool number_float(double value, const std::string& /*spelling*/) { return add(value), true; }
  bool string(const std::string& value) { return add(value), true; }
  bool binary(const json::binary_t& value) { return add(value), true; }
  bool start_object(size_t /*size*/) { return start(json::object()); }
  bool start_array(size_t /*size*/) { return start(json::array()); }
  bool end_object() { return open.pop_back(), true; }
  bool end_array() { return open.pop_back(), true; }

  bool parse_error(size_t read, const std::string& /*token*/, const json::exception& error) {
    const std::string where = "not JSON at " + line_at(text, read - 1) + ":";
    require(!open.empty() || root.is_object(), where, "text before the certificate");
    const bool again = string_view(text).substr(0, read).ends_with('{');
    require(!open.empty(), where,
            again ? "two certificates in one file" : "text after the certificate");
    throw std::runtime_error(where + " after " + place() + ": " +
                             quote(std::string(error.what()).substr(0, 200)));
  }
};

json parse(const string& text) {
  require(text.find_first_not_of(" \t\r\n") != string::npos, "the file", "is empty");
  const auto is_item = [](char c) { return c == ',' || c == '[' || c == '{'; };
  require(std::ranges::count_if(text, is_item) <= 2'000'000, "the file",
          "is past the limit of 2000000 items");
  json root;
  Builder builder{text, root};
  json::sax_parse(text, &builder);  // Each error throws.
  return root;
}
}  // namespace verifier
