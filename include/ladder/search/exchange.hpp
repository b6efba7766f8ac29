// Passes short learnt clauses between solvers that have loaded the same model.
//
// Loading is deterministic, so what it made has the same number in every solver. A literal made
// later travels as the bound that it stands for, and a clause with any other literal stays at home.
#pragma once

#include <cstdint>
#include <deque>
#include <ladder/engine/engine.hpp>
#include <ladder/hosts/embedded.hpp>
#include <mutex>
#include <utility>
#include <vector>

namespace ladder::detail {

/// The most recent clauses of all solvers. One that reads too rarely misses some.
class ClausePool {
 public:
  struct Entry {
    std::size_t author;
    std::vector<Fact> facts;
  };

  void publish(Entry entry) {
    const std::scoped_lock lock(mutex_);
    entries_.push_back(std::move(entry));
    if (entries_.size() <= capacity) return;
    entries_.pop_front();
    ++dropped_;
  }

  /// The entries after the first `seen`, which moves to the end.
  std::vector<Entry> read(std::uint64_t& seen) const {
    const std::scoped_lock lock(mutex_);
    const auto skipped = static_cast<std::ptrdiff_t>(std::max(seen, dropped_) - dropped_);
    seen = dropped_ + entries_.size();
    return {entries_.begin() + skipped, entries_.end()};
  }

 private:
  static constexpr std::size_t capacity = 20'000;

  mutable std::mutex mutex_;
  std::deque<Entry> entries_;
  std::uint64_t dropped_ = 0;
};

/// One solver's end of a pool. Make it right after loading.
template <class Policies>
class Exchange {
 public:
  Exchange(ClausePool& pool, std::size_t author, Engine<Policies>& engine, Embedded& host)
      : pool_(&pool),
        engine_(&engine),
        host_(&host),
        author_(author),
        last_boolean_(engine.store().sink().last().variable()),
        integers_(engine.store().variable_count()) {}

  void offer(ClauseSpan learnt, std::uint32_t glue) {
    if (learnt.size() > (glue <= low_glue ? max_low_glue_size : max_size)) return;
    std::vector<Fact> facts;
    for (const Literal literal : learnt) {
      const auto bound = engine_->store().meaning(literal);
      if (literal.variable() <= last_boolean_) {
        facts.emplace_back(literal);
      } else if (bound && bound->variable.index() < integers_) {
        facts.emplace_back(*bound);
      } else {
        return;
      }
    }
    pool_->publish({author_, std::move(facts)});
  }

  /// Adds the others' new clauses, and returns their number. Requires level 0.
  std::uint64_t collect() {
    std::uint64_t count = 0;
    std::vector<Literal> clause;
    for (const auto& [author, facts] : pool_->read(seen_)) {
      if (author == author_) continue;
      clause.clear();
      for (const Fact& fact : facts) {
        clause.push_back(fact.is_literal() ? fact.literal() : engine_->literal(fact.bound()));
      }
      std::erase(clause, Literal::constant(false));
      if (std::count(clause.begin(), clause.end(), Literal()) == 0) host_->add_lemma(clause);
      ++count;
    }
    return count;
  }

 private:
  static constexpr std::size_t max_size = 4;
  static constexpr std::uint32_t low_glue = 3;
  static constexpr std::size_t max_low_glue_size = 16;

  ClausePool* pool_;
  Engine<Policies>* engine_;
  Embedded* host_;
  std::size_t author_;
  std::uint32_t last_boolean_;
  std::uint32_t integers_;
  std::uint64_t seen_ = 0;
};

}  // namespace ladder::detail
