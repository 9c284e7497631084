// What the congruence means: composing the maps in GF(2^n) itself, with FLINT's arithmetic.
#include <random>

#include "gf2/field.hpp"
#include "requests.hpp"

// FLINT defines macros that upset the headers above.
#include <flint/fmpz.h>
#include <flint/fq_nmod.h>
#include <flint/nmod_poly.h>

using namespace quadinv;

namespace {

/// GF(2^n) mod the given polynomial, on elements written as bits.
class Field {
 public:
  explicit Field(const Integer& polynomial) {
    nmod_poly_t f;
    nmod_poly_init(f, 2);
    set(f, polynomial);
    fq_nmod_ctx_init_modulus(context_, f, "t");
    nmod_poly_clear(f);
    fq_nmod_init(x_, context_);
    fmpz_init(e_);
  }
  Field(const Field&) = delete;
  Field& operator=(const Field&) = delete;
  ~Field() {
    fmpz_clear(e_);
    fq_nmod_clear(x_, context_);
    fq_nmod_ctx_clear(context_);
  }

  Integer inverse(const Integer& x) {
    set(x_, x);
    if (x != 0) fq_nmod_inv(x_, x_, context_);
    return bits();
  }

  Integer power(const Integer& x, const Integer& e) {
    set(x_, x);
    fmpz_set_mpz(e_, e.get_mpz_t());
    fq_nmod_pow(x_, x_, e_, context_);
    return bits();
  }

 private:
  static void set(nmod_poly_struct* polynomial, const Integer& bits) {
    nmod_poly_zero(polynomial);
    for (unsigned i = 0; i < bit_length(bits); ++i)
      nmod_poly_set_coeff_ui(polynomial, i, mpz_tstbit(bits.get_mpz_t(), i));
  }

  Integer bits() {
    Integer x = 0;
    for (slong i = nmod_poly_degree(x_); i >= 0; --i) x = 2 * x + nmod_poly_get_coeff_ui(x_, i);
    return x;
  }

  fq_nmod_ctx_t context_{};
  fq_nmod_t x_{};
  fmpz_t e_{};
};

}  // namespace

TEST_CASE("composing the steps inverts every element", "[field]") {
  const unsigned polynomial = GENERATE(0x7, 0xB, 0x13, 0x25, 0x43, 0x83, 0x11B, 0x203, 0x409);
  const unsigned n = bit_length(polynomial) - 1;
  Field field(polynomial);
  for (const Request& request : {Request{}, short_request()}) {
    const Certificate certificate = generate(n, request);
    for (unsigned start = 0; start < 1U << n; ++start) {
      Integer x = start;
      for (const Term& term : certificate.terms)
        for (const Base& base : term.bases)
          for (Integer i = 0; i < term.exponent; ++i) x = field.power(x, base.value());
      REQUIRE(x == field.inverse(start));
    }
  }
}

TEST_CASE("the generator's powers are FLINT's, up to 64 bits", "[field]") {
  std::mt19937_64 random(1);
  for (unsigned n = 2; n <= gf2::max_wide_field_bits; ++n) {
    const Integer polynomial = gf2::least_polynomial(n);
    const unsigned long x = random() >> (64 - n);
    const unsigned long d = random();
    CAPTURE(n);
    CHECK(gf2::Field(polynomial).wide_power(x, d) == Field(polynomial).power(x, d).get_ui());
  }
}
