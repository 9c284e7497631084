// A meeting in the middle. With 1 as one more base, a solution is a product of exactly `most`
// bases. At least half of them lie in one half of the list. So it is a "near" product from one
// half, times a "far" product of any, and near = target / far.
//
// The two sides then agree in every congruence. One of those, the slice, is taken a value at a
// time. Four more make a key, and the sides are multiplied out wherever their keys meet.
#include <algorithm>
#include <array>
#include <bit>

#include "shortest.hpp"

namespace verifier::shortest {
namespace {
using std::uint32_t, std::uint64_t;

constexpr size_t max_piece = 3;  // bases; two pieces make a side
constexpr size_t max_bases = 65'534;
constexpr int max_slices = 1 << 22;
constexpr int max_key_modulus = 1 << 30;
constexpr double max_products = 1e13;
constexpr size_t max_stored = 1 << 20;  // Past this, the table is probed and emptied.
constexpr double table_bytes = 64.0 * max_stored;
constexpr long max_meetings = 100'000'000;
constexpr double products_for_a_meeting = 1000;  // Listing that many takes about as long.

using Key = std::array<int, 4>;

// A product of a few bases, by their indices in falling order.
struct Piece {
  Key key{};
  int slice = 0;
  std::array<std::uint16_t, max_piece> indices{};
  std::uint16_t size = 0;
  std::uint16_t least = 0xFFFF;  // of the indices
};

// All products of a low and a high piece where no index of the first is above one of the second.
// That is each product of their total size, once.
struct Side {
  std::vector<Piece> low;
  std::vector<Piece> high;     // by slice, and then by falling least index
  std::vector<size_t> starts;  // of each slice in `high`, and its end
};

struct Product {
  uint64_t hash;
  const Piece* low;
  const Piece* high;
};

// The number of products of `size` of that many bases.
double count_products(size_t bases, size_t size) {
  double count = 1;
  for (size_t k = 1; k <= size; ++k) count *= double(bases + k - 1) / double(k);
  return count;
}

// The values of a congruence at the bases, at 1 and at the target, and its modulus, all divided by
// their common factor.
std::vector<int> read_residues(const Characters& characters, Stream& proof, int max_modulus) {
  Congruence congruence = characters.read_congruence(proof);
  std::vector<mpz_class>& all = congruence.y;
  all.insert(all.end(), {0, congruence.c, congruence.D});
  mpz_class common = 0;
  for (const mpz_class& x : all) common = gcd(common, x);
  require(congruence.D / common <= max_modulus, "a form", "has a modulus past the limit");
  std::vector<int> residues;
  residues.reserve(all.size());
  for (const mpz_class& x : all) residues.push_back(int(mpz_class(x / common).get_si()));
  return residues;
}

class Meeting {
 public:
  Meeting(const Claim& claim, const Characters& characters, Stream& proof)
      : claim_(claim), singles_(claim.bases.size() + 2) {
    const std::vector<int> slices = read_residues(characters, proof, max_slices);
    slices_ = slices.back();
    for (size_t a = 0; a < singles_.size(); ++a) singles_[a].slice = slices[a];
    for (size_t k = 0; k < moduli_.size(); ++k) {
      const std::vector<int> residues = read_residues(characters, proof, max_key_modulus);
      moduli_[k] = residues.back();
      for (size_t a = 0; a < singles_.size(); ++a) singles_[a].key[k] = residues[a];
    }
  }

  void check(double memory) {
    const size_t count = claim_.bases.size() + 1;
    const size_t half = (count + 1) / 2;
    const size_t far_size = claim_.most / 2;
    const size_t near_size = claim_.most - far_size;
    const double near_count = 2 * count_products(half, near_size);
    const double far_count = count_products(count, far_size);
    const double lows =
        2 * count_products(half, near_size / 2) + count_products(count, far_size / 2);
    const double highs =
        2 * count_products(half, (near_size + 1) / 2) + count_products(count, (far_size + 1) / 2);
    require(near_count + far_count + lows * slices_ <= max_products, "the meeting",
            "is past the limit of 10^13 products");
    const double bytes = 1.2 * sizeof(Piece) * (lows + highs) + 24.0 * slices_ + table_bytes;
    require(bytes <= memory, "the meeting",
            "needs " + to_string(long(bytes / 1e6) + 1) + " MB; see --memory");
    std::vector<Side> near;
    near.push_back(side(0, half, near_size, false));
    near.push_back(side(half, count, near_size, false));
    std::vector<Side> far;
    far.push_back(side(0, count, far_size, true));
    const std::vector<Side>& stored = near_count < far_count ? near : far;
    const std::vector<Side>& probing = near_count < far_count ? far : near;
    // Multiplying out is slow. Once the keys meet more often than good ones do, the first sweep
    // only counts, so that a key that is too weak is refused at once. A second sweep then
    // multiplies.
    sweep(stored, probing, (near_count + far_count) / slices_ / products_for_a_meeting);
    if (!has_skipped_) return;
    has_skipped_ = false;
    meetings_ = 0;
    allowed_ = max_meetings;
    sweep(stored, probing, 0);
  }

 private:
  void sweep(const std::vector<Side>& stored, const std::vector<Side>& probing,
             double allowed_for_a_slice) {
    for (int slice = 0; slice < slices_; ++slice, allowed_ += long(allowed_for_a_slice)) {
      list(stored, slice, [&](const Product& product) {
        table_.push_back(product);
        if (table_.size() == max_stored) probe(probing, slice);
      });
      probe(probing, slice);
    }
  }

  // Adds a residue that is at most the modulus to one that is below it.
  static int add(int x, int y, int modulus) {
    const int over = x + y - modulus;
    return over < 0 ? over + modulus : over;
  }

  [[nodiscard]] Key add(const Key& x, const Key& y) const {
    Key sum{};
    for (size_t k = 0; k < sum.size(); ++k) sum[k] = add(x[k], y[k], moduli_[k]);
    return sum;
  }

  // `start`, times or divided by each product of `size` of the bases from `first` to before `last`.
  [[nodiscard]] std::vector<Piece> pieces(const Piece& start, size_t first, size_t last,
                                          size_t size, bool divides) const {
    if (size == 0) return {start};
    std::vector<Piece> all;
    all.reserve(size_t(count_products(last - first, size)) + 1);
    for (const Piece& shorter : pieces(start, first, last, size - 1, divides)) {
      for (size_t a = first; a < last && a <= shorter.least; ++a) {
        Piece factor = singles_[a];
        if (divides) {
          for (size_t k = 0; k < moduli_.size(); ++k) factor.key[k] = moduli_[k] - factor.key[k];
          factor.slice = slices_ - factor.slice;
        }
        Piece& piece = all.emplace_back(shorter);
        piece.key = add(piece.key, factor.key);
        piece.slice = add(piece.slice, factor.slice, slices_);
        piece.least = piece.indices[piece.size++] = std::uint16_t(a);
      }
    }
    return all;
  }

  [[nodiscard]] Side side(size_t first, size_t last, size_t size, bool divides_target) const {
    const Piece start = divides_target ? singles_.back() : Piece();
    Side made{pieces(start, first, last, size / 2, divides_target),
              pieces({}, first, last, size - size / 2, divides_target),
              std::vector<size_t>(slices_ + 1)};
    std::ranges::sort(made.low, {}, &Piece::slice);  // only so that memory is read in order
    std::ranges::sort(made.high, {},
                      [](const Piece& piece) { return std::pair(piece.slice, -piece.least); });
    for (const Piece& piece : made.high) ++made.starts[piece.slice + 1];
    for (int slice = 0; slice < slices_; ++slice) made.starts[slice + 1] += made.starts[slice];
    return made;
  }

  template <class Visit>
  void list(const std::vector<Side>& sides, int slice, Visit visit) const {
    for (const auto& [lows, highs, starts] : sides) {
      for (const Piece& low : lows) {
        const int rest = add(slice, slices_ - low.slice, slices_);
        for (size_t i = starts[rest]; i < starts[rest + 1] && highs[i].least >= low.indices[0];
             ++i) {
          const auto [x, y] = std::bit_cast<std::array<uint64_t, 2>>(add(low.key, highs[i].key));
          visit(Product{(x + y * 0xD6E8FEB86659FD93) * 0x9E3779B97F4A7C15, &low, &highs[i]});
        }
      }
    }
  }

  // Looks each product up in the table, by the top bits of its hash, and then empties the table.
  void probe(const std::vector<Side>& sides, int slice) {
    if (table_.empty()) return;
    const int shift = 64 - int(std::bit_width(table_.size()));
    std::vector<uint32_t> last(size_t{1} << (64 - shift));  // in each bucket, counted from 1
    std::vector<uint32_t> before(table_.size());
    std::vector<uint32_t> marks(last.size());  // a bit for the next five bits of each hash
    const auto mark_of = [&](uint64_t hash) { return uint32_t{1} << (hash >> (shift - 5)) % 32; };
    for (uint32_t i = 0; i < table_.size(); ++i) {
      const uint64_t hash = table_[i].hash;
      before[i] = last[hash >> shift];
      last[hash >> shift] = i + 1;
      marks[hash >> shift] |= mark_of(hash);
    }
    list(sides, slice, [&](const Product& product) {
      if ((marks[product.hash >> shift] & mark_of(product.hash)) == 0) return;
      for (uint32_t i = last[product.hash >> shift]; i != 0; i = before[i - 1])
        if (table_[i - 1].hash == product.hash) meet(table_[i - 1], product);
    });
    table_.clear();
  }

  void meet(const Product& one, const Product& other) {
    require(++meetings_ <= max_meetings, "the key of the meeting", "is too weak");
    has_skipped_ = has_skipped_ || meetings_ > allowed_;
    if (!has_skipped_) expect_no_solution(one, other);
  }

  void expect_no_solution(Product one, Product other) const {
    mpz_class product = 1;
    for (const Piece* piece : {one.low, one.high, other.low, other.high})
      for (size_t k = 0; k < piece->size; ++k)
        if (piece->indices[k] < claim_.bases.size())
          product = product * claim_.bases[piece->indices[k]] % claim_.N;
    for (size_t k = 0; k < claim_.n; ++k) {
      require(product != claim_.target, "a shorter chain", "exists");
      product *= 2;
      if (product >= claim_.N) product -= claim_.N;
    }
  }

  const Claim& claim_;
  std::vector<Piece> singles_;  // the bases, then 1, then the target
  Key moduli_{};
  int slices_ = 1;
  std::vector<Product> table_;
  long meetings_ = 0;
  long allowed_ = 1000;  // meetings that are multiplied out
  bool has_skipped_ = false;
};

}  // namespace

void check_meeting(const Claim& claim, const Characters& characters, Stream& proof, double memory) {
  require(claim.most <= 4 * long{max_piece}, "a meeting", "rules out at most 12 steps");
  require(claim.bases.size() <= max_bases, "a meeting", "is for up to 65534 bases");
  Meeting(claim, characters, proof).check(memory);
}

}  // namespace verifier::shortest
