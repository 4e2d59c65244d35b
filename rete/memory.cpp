#include "rete/memory.h"

#include <cmath>
#include <stdexcept>

namespace arete::rete {
namespace {

// Two random rows share their key with a probability that tells the fan-out. About 4 sqrt(n) rows
// give enough such pairs to tell one from two.
double sample_fan_out(const Memory& memory, const Key& key, const Terms& terms) {
  const Row size = memory.size();
  const auto wanted = static_cast<Row>(4 * std::sqrt(size)) + 32;
  std::vector<Row> rows(std::min(wanted, size));
  for (Row i = 0; i < rows.size(); ++i) rows[i] = size <= wanted ? i : hash_step(size, i) % size;
  std::sort(rows.begin(), rows.end());
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());

  std::vector<uint64_t> hashes;
  for (const Row row : rows) {
    if (const auto hash = hash_key(key, memory.row(row), terms)) hashes.push_back(*hash);
  }
  std::sort(hashes.begin(), hashes.end());
  double pairs = 0;
  double run = 0;
  for (size_t i = 1; i < hashes.size(); ++i) {
    run = hashes[i] == hashes[i - 1] ? run + 1 : 0;
    pairs += run;
  }
  const auto sampled = static_cast<double>(rows.size());
  return sampled < 2 ? 1 : 1 + 2 * pairs * (size - 1) / (sampled * (sampled - 1));
}

}  // namespace

void fail_too_many_rows() {
  throw std::length_error("a predicate has more atoms than Arete can number (2^32)");
}

void Memory::share(std::shared_ptr<const Array<Value>> rows) {
  ARETE_CHECK(size_ == 0 && arity_ > 0, "only an empty memory shares rows");
  if (rows->size() / arity_ >= kNoRow) fail_too_many_rows();
  values_ = Array<Value>::borrowing(*rows);
  size_ = static_cast<Row>(rows->size() / arity_);
  lender_ = std::move(rows);
}

void Memory::insert_all(const Value* values, size_t count, size_t stride) {
  ARETE_CHECK(stride >= arity_, "rows do not overlap");
  if (size_ == 0) expect(count);
  update_membership();
  const Row before = size_;
  for (size_t i = 0; i < count; ++i) {
    if (i + kLookAhead < count) prefetch_membership(values + (i + kLookAhead) * stride);
    if (!blocks_) {
      insert(values + i * stride);
    } else if (blocks_->insert(values + i * stride)) {
      in_blocks_ = append(values + i * stride) + 1;
    }
  }
  if (size_ - before < count) note_repeated_row();
}

// Blocks serve while they hold two rows each; the hash table then stands still until somebody needs it.
void Memory::update_membership() {
  if (!blocks_ && size_ >= try_blocks_at_) {
    blocks_ = std::make_unique<RowBlocks>(arity_);
    in_blocks_ = 0;
  }
  if (blocks_) {
    const auto is_dense = [&] { return blocks_->block_count() * 2 <= size_; };
    while (in_blocks_ < size_ && is_dense()) blocks_->insert(row(in_blocks_++));
    if (is_dense()) return;
    blocks_.reset();
    try_blocks_at_ = static_cast<Row>(std::min<uint64_t>(uint64_t{size_} * 4, kNoRow - 1));
  }
  update_hashes();
}

void Memory::truncate(Row size) {
  ARETE_CHECK(size <= size_, "truncating only shortens");
  blocks_.reset();
  for (const auto& index : indexes_) {
    while (index->size() > size) index->pop(row(index->size() - 1));
  }
  while (hashed_ > size) {
    const Row last = --hashed_;
    rows_.erase(rows_.find(static_cast<uint32_t>(hash(row(last))), [last](Row at) { return at == last; }));
  }
  size_ = size;
  values_.truncate(size_t{size} * arity_);
  if (tags_.size() > size) tags_.truncate(size);
}

uint64_t Memory::erase(Row erased) {
  ARETE_CHECK(erased < size_, "only a row that exists is erased");
  if (values_.bytes() == 0) values_.make_room(1);
  blocks_.reset();
  try_blocks_at_ = kNoRow - 1;
  update_hashes();
  const Row last = size_ - 1;
  uint64_t steps = 0;
  for (const auto& index : indexes_) {
    update(*index);
    steps += index->erase(erased, row(erased), row(last));
  }
  rows_.erase(slot(row(erased), hash(row(erased))));
  if (erased != last) {
    rows_.replace(slot(row(last), hash(row(last))), erased);
    std::copy_n(row(last), arity_, values_.data() + size_t{erased} * arity_);
    if (erased < tags_.size()) tags_[erased] = tag(last);
  }
  hashed_ = last;
  truncate(last);
  return steps;
}

void Memory::hash_new_rows() {
  rows_.reserve(size_);
  for (; hashed_ < size_; ++hashed_) {
    if (hashed_ + kLookAhead < size_) prefetch(row(hashed_ + kLookAhead));
    rows_.add(static_cast<uint32_t>(hash(row(hashed_))), hashed_);
  }
}

Index& Memory::index(const Key& key, const Terms& terms) {
  for (const auto& existing : indexes_) {
    if (existing->key() == key) return *existing;
  }
  return *indexes_.emplace_back(std::make_unique<Index>(key, terms));
}

const Index& Memory::prefix_index(size_t length, const Terms& terms) {
  const auto is_prefix = [length](const std::unique_ptr<Index>& candidate) {
    const Key& key = candidate->key();
    for (uint32_t column = 0; column < key.size(); ++column) {
      if (key[column].size() != 1 || key[column][0] != column) return false;
    }
    return key.size() == length;
  };
  auto found = std::find_if(indexes_.begin(), indexes_.end(), is_prefix);
  if (found == indexes_.end()) {
    Key key;
    for (uint32_t column = 0; column < length; ++column) key.push_back({column});
    found = indexes_.insert(found, std::make_unique<Index>(std::move(key), terms));
  }
  update(**found);
  return **found;
}

double Memory::fan_out(const Key& key, const Terms& terms) {
  if (key.empty() || size_ <= 1) return size_;
  auto known = std::find_if(estimates_.begin(), estimates_.end(),
                            [&](const Estimate& estimate) { return estimate.key == key; });
  if (known == estimates_.end()) known = estimates_.insert(known, {key, 0, 0});
  if (size_ / 2 >= known->size) *known = {key, size_, sample_fan_out(*this, key, terms)};
  return known->fan_out;
}

size_t Memory::bytes() const {
  size_t total = std::max(values_.bytes(), values_.size() * sizeof(Value)) + tags_.bytes() + rows_.bytes();
  if (blocks_) total += blocks_->bytes();
  for (const auto& index : indexes_) total += index->bytes();
  return total;
}

}  // namespace arete::rete
