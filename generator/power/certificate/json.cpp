#include "power/certificate/json.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace quadinv {
namespace {
using nlohmann::json;

constexpr std::size_t max_depth = 7;
constexpr long max_items = 2'000'000;

/// Watches the nesting and the names, and keeps nothing.
class Watch final : public json::json_sax_t {
 public:
  bool start_object(std::size_t /*size*/) override { return enter(); }
  bool start_array(std::size_t /*size*/) override { return enter(); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool key(string_t& name) override {
    if (!names_.back().insert(name).second)
      throw Rejection("a member is repeated: " + quote(name, 40));
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const json::exception& error) override {
    throw Rejection("it is not a certificate: " + quote(error.what(), 200));
  }

  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*value*/) override { return true; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
  bool string(string_t& /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }

 private:
  bool enter() {
    if (names_.size() == max_depth)
      throw Rejection("it is nested past the limit of " + std::to_string(max_depth) + " levels");
    names_.emplace_back();
    return true;
  }

  bool leave() {
    names_.pop_back();
    return true;
  }

  std::vector<std::set<std::string>> names_;  // of each open object
};

}  // namespace

std::string certificate_text(std::string bytes) {
  std::erase(bytes, '\0');
  return bytes.erase(0, bytes.find_first_not_of("\xEF\xBB\xBF\xFE\xFF"));
}

json parse_strictly(const std::string& bytes) {
  const std::string text = certificate_text(bytes);
  if (text.empty()) throw Rejection("it is empty");
  if (std::ranges::count_if(text, [](char c) { return c == '[' || c == '{' || c == ','; }) >
      max_items)
    throw Rejection("it is " + past_limit(max_items, " items"));
  Watch watch;
  json::sax_parse(text, &watch);
  return json::parse(text);
}

unsigned json_integer(const json& value, const std::string& name, unsigned least, unsigned most) {
  if (!value.is_number_unsigned() || value.get<std::uint64_t>() < least ||
      value.get<std::uint64_t>() > most)
    throw Rejection(name + " must be an integer from " + std::to_string(least) + " to " +
                    std::to_string(most));
  return value.get<unsigned>();
}

std::string json_method(const json& doc) {
  auto method = doc.at("method").get<std::string>();
  if (method.empty() || method.size() > 40 ||
      method.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos)
    throw Rejection("method must match [a-z0-9-]{1,40}");
  return method;
}

void expect_same(json& doc, const std::function<std::string()>& rewrite) {
  // Text takes a tenth of the memory of a parsed document, so only one of those is held at a time.
  const auto members_of = [](const json parsed) {  // NOLINT(performance-unnecessary-value-param)
    std::map<std::string, std::string> members;
    for (const auto& member : parsed.items()) members[member.key()] = member.value().dump();
    return members;
  };
  auto stated = members_of(std::move(doc));
  const auto expected = members_of(json::parse(rewrite()));
  for (const auto& [name, value] : stated) {
    if (!expected.contains(name)) throw Rejection("it has the unknown member " + quote(name, 40));
    if (name != "sha256" && value != expected.at(name))
      throw Rejection(name + " is not of the form that the format sets");
  }
  if (stated["sha256"] != expected.at("sha256"))
    throw Rejection("sha256 does not match the content");
}

}  // namespace quadinv
