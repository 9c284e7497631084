#include "strict_json.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <string_view>
#include <utility>

namespace oracle {
namespace {

class Reader {
 public:
  explicit Reader(std::string_view text) : rest_(text) {}

  Json document() {
    Json doc = value(0);
    skip_spaces();
    expect(rest_.empty());
    return doc;
  }

 private:
  static void expect(bool condition) {
    if (!condition) throw std::invalid_argument("not strict JSON");
  }

  Json value(int depth) {
    expect(depth < 20);
    if (eat("\"")) return {Json::string, characters(), {}, {}};
    if (eat("true")) return {Json::boolean, "true", {}, {}};
    if (eat("false")) return {Json::boolean, "false", {}, {}};
    if (eat("[")) return container(Json::array, "]", depth);
    if (eat("{")) return container(Json::object, "}", depth);
    const std::string digits(rest_.substr(0, rest_.find_first_not_of("0123456789")));
    rest_.remove_prefix(digits.size());
    expect(digits == "0" || (!digits.empty() && digits[0] != '0'));
    return {Json::number, digits, {}, {}};
  }

  Json container(Json::Kind kind, std::string_view closing, int depth) {
    Json json{kind, "", {}, {}};
    while (!eat(closing)) {
      expect(json.items.empty() || eat(","));
      if (kind == Json::object) {
        expect(eat("\""));
        const std::string name = characters();
        expect(std::ranges::count(json.names, name) == 0 && eat(":"));
        json.names.push_back(name);
      }
      json.items.push_back(value(depth + 1));
    }
    return json;
  }

  /// No string of a certificate has a character that needs escaping, so those end the reading.
  std::string characters() {
    std::string text;
    while (!rest_.starts_with('"')) {
      expect(!rest_.empty());
      std::size_t size = 1;
      long code = static_cast<unsigned char>(rest_[0]);
      if (rest_.starts_with("\\/")) {
        size = 2;
        code = '/';
      } else if (rest_.starts_with("\\u") && rest_.size() >= 6) {
        const std::string hex(rest_.substr(2, 4));
        expect(hex.find_first_not_of("0123456789abcdefABCDEF") == std::string::npos);
        size = 6;
        code = std::stol(hex, nullptr, 16);
      }
      expect(code >= ' ' && code <= '~' && code != '\\' && code != '"');
      text += static_cast<char>(code);
      rest_.remove_prefix(size);
    }
    rest_.remove_prefix(1);
    return text;
  }

  void skip_spaces() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
  }

  bool eat(std::string_view word) {
    skip_spaces();
    const bool found = rest_.starts_with(word);
    if (found) rest_.remove_prefix(word.size());
    return found;
  }

  std::string_view rest_;
};

}  // namespace

const Json& Json::operator[](const std::string& name) const {
  return items.at(kind == object ? std::ranges::find(names, name) - names.begin() : items.size());
}

Json& Json::operator[](const std::string& name) {
  return items.at(&std::as_const(*this)[name] - items.data());
}

std::string Json::canonical(const std::string& without) const {
  if (kind == string) return '"' + text + '"';
  if (kind != array && kind != object) return text;
  std::map<std::string, std::string> sorted;
  std::string inside;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (kind == array) inside += "," + items[i].canonical();
    if (kind == object && (without.empty() || names[i] != without))
      sorted[names[i]] = items[i].canonical();
  }
  for (const auto& [name, form] : sorted)
    inside.append(",\"").append(name).append("\":").append(form);
  inside.erase(0, 1);
  return kind == array ? "[" + inside + "]" : "{" + inside + "}";
}

std::optional<Json> parse(const std::string& bytes) try {
  std::string text;
  for (const unsigned char byte : bytes) {
    const bool is_mark = byte == 0xEF || byte == 0xBB || byte == 0xBF || byte >= 0xFE;
    if (byte != 0 && !(is_mark && text.empty())) text += char(byte);
  }
  return Reader(text).document();
} catch (const std::invalid_argument&) {
  return std::nullopt;
}

}  // namespace oracle
