#include "sbox/certificate.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "power/certificate/json.hpp"
#include "power/certificate/reader.hpp"
#include "power/certificate/writer.hpp"

namespace quadinv {
namespace {
using nlohmann::json;

SboxCertificate read_members(const json& doc) {
  if (doc.at("claim") != "sbox") throw Rejection("claim must be sbox under quadinv/2");
  SboxCertificate certificate;
  certificate.n = json_integer(doc.at("n"), "n", 2, sbox::max_bits);
  certificate.degree = json_integer(doc.at("degree"), "degree", 2, 3);
  certificate.method = json_method(doc);
  const unsigned most = (1U << certificate.n) - 1;
  for (const json& y : doc.at("table"))
    certificate.table.push_back(json_integer(y, "table", 0, most));
  for (const json& step : doc.at("steps")) {
    sbox::NormalForm& form = certificate.steps.emplace_back();
    for (const json& pair : step) {
      const unsigned least = form.empty() ? 0 : form.back().mask + 1;
      form.push_back(
          {json_integer(pair.at(0), "m", least, most), json_integer(pair.at(1), "c", 1, most)});
    }
  }
  return certificate;
}

}  // namespace

std::size_t SboxCertificate::length() const {
  return std::ranges::count_if(steps, [](const auto& step) { return sbox::degree(step) > 1; });
}

std::string SboxCertificate::table_digest() const { return sha256_hex(json(table).dump()); }

void check_claim(const SboxCertificate& certificate) {
  const unsigned n = certificate.n;
  if (certificate.table.size() != 1U << n || !sbox::is_permutation(certificate.table))
    throw Rejection("the table is no permutation of 2^n words");
  if (certificate.steps.empty()) throw Rejection("there are no steps");
  if (double(certificate.steps.size()) * (n << n) > max_work)
    throw Rejection("it is past the limit on arithmetic work");
  sbox::Table values = sbox::identity(n);
  for (const sbox::NormalForm& step : certificate.steps) {
    if (sbox::degree(step) > certificate.degree) throw Rejection("a step is above the degree");
    values = sbox::then(std::move(values), sbox::to_table(step, n));
  }
  if (values != certificate.table) throw Rejection("the steps do not compose to the table");
}

std::string to_json(const SboxCertificate& certificate) {
  std::string text = "{\n  \"format\": \"quadinv/2\",\n  \"claim\": \"sbox\",\n  \"n\": " +
                     std::to_string(certificate.n) +
                     ",\n  \"degree\": " + std::to_string(certificate.degree) +
                     ",\n  \"method\": \"" + certificate.method + "\",\n  \"table\": [";
  for (std::size_t x = 0; x < certificate.table.size(); ++x)
    text.append(x == 0 ? "" : ",").append(x % 16 == 0 ? "\n    " : " ") +=
        std::to_string(certificate.table[x]);
  text += "\n  ],\n  \"steps\": [";
  for (const sbox::NormalForm& step : certificate.steps) {
    json pairs = json::array();
    for (const auto& [mask, coefficient] : step) pairs.push_back({mask, coefficient});
    text += (&step == certificate.steps.data() ? "\n    " : ",\n    ") + pairs.dump();
  }
  return sealed(text + "\n  ]");
}

std::variant<Certificate, SboxCertificate> read_any_certificate(const std::string& bytes) try {
  if (json doc = parse_strictly(bytes); doc.at("format") == "quadinv/2") {
    SboxCertificate certificate = read_members(doc);
    expect_same(doc, [&] { return to_json(certificate); });
    check_claim(certificate);
    return certificate;
  }
  return read_certificate(bytes);
} catch (const json::exception& error) {
  throw Rejection("it is not a certificate: " + quote(error.what(), 200));
}

}  // namespace quadinv
