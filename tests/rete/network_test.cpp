// The network against naive joins, through insertions and undos, and with one thread against two.
#include "rete/network.h"

#include <gtest/gtest.h>

#include <map>
#include <numeric>
#include <random>
#include <set>

#include "parse/passes/passes.h"
#include "tests/support/naive.h"
#include "tests/support/workbench.h"

namespace arete::rete {
namespace {

using Words = std::vector<uint64_t>;

Words words(std::span<const Value> values) {
  Words result;
  for (const Value value : values) result.push_back(value.bits());
  return result;
}

std::set<Words> rows_of(const Memory& memory) {
  std::set<Words> rows;
  for (Row row = 0; row < memory.size(); ++row) rows.insert(words(memory.values(row)));
  return rows;
}

struct Tables {
  Memory& operator()(const std::string& name) { return by_name.try_emplace(name, 2).first->second; }
  std::map<std::string, Memory> by_name;
};

constexpr int kHighest = 4;

// The outputs of all matches, once for each binding.
std::multiset<Words> naive_join(const Query& query, Terms& terms) {
  std::vector<std::set<Words>> tables;
  for (const Pattern& pattern : query.patterns) tables.push_back(rows_of(*pattern.memory));
  std::vector<parse::VariableId> variables(query.variable_count);
  std::iota(variables.begin(), variables.end(), 0);
  testing::Binding binding(query.variable_count);
  std::multiset<Words> matches;
  testing::for_each_binding(variables, kHighest, binding, [&] {
    for (size_t i = 0; i < tables.size(); ++i) {
      const bool present =
          tables[i].contains(words(testing::evaluate(query.patterns[i].arguments, binding, terms)));
      if (present != (query.patterns[i].mode == Pattern::Mode::Match)) return;
    }
    if (testing::all_hold(query.comparisons, query.ranges, binding, terms)) {
      matches.insert(words(testing::evaluate(query.outputs, binding, terms)));
    }
  });
  return matches;
}

class AgainstNaiveJoin : public ::testing::TestWithParam<const char*> {};

TEST_P(AgainstNaiveJoin, AfterRandomInsertionsAndUndos) {
  for (uint32_t seed = 0; seed < 6; ++seed) {
    testing::Workbench bench(1 + seed % 2);
    bench.runtime.tuning.parallel_threshold = 4;
    Tables tables;
    std::mt19937 random(seed);
    const auto number = [&] { return Value::small(static_cast<int64_t>(random() % (kHighest + 1))); };
    for (int i = 0; i < 8; ++i) tables("fixed").insert(std::vector{number(), number()}.data());

    const Query query = bench.query(GetParam(), tables);
    Memory results(query.outputs.size());
    Network network(bench.runtime);
    size_t reported = 0;
    network.add(query, [&](const Matches& matches) {
      reported += matches.count;
      results.insert_all(matches.words, matches.count, matches.width);
      return true;
    });
    Memory* changing[] = {&tables("a"), &tables("b"), &tables("nested"), &results};
    std::vector<std::vector<Row>> marks;
    for (int step = 0; step < 30; ++step) {
      if (!marks.empty() && random() % 3 == 0) {
        const size_t level = random() % marks.size();
        for (size_t i = 0; i < 4; ++i) {
          changing[i]->truncate(marks[level][i]);
          Network::shrank(network.feed(*changing[i]));
        }
        marks.resize(level);
      }
      marks.push_back({changing[0]->size(), changing[1]->size(), changing[2]->size(), results.size()});
      const size_t matches_before = naive_join(query, bench.terms).size();
      for (uint32_t count = random() % (step % 7 == 0 ? 80 : 8); count > 0; --count) {
        const size_t which = random() % 3;
        std::vector<Value> row{number(), number()};
        if (which == 2 && random() % 4 > 0)
          row[1] = bench.terms.function(bench.terms.name("f"), std::vector{row[1], number()});
        changing[which]->insert(row.data());
        network.grew(network.feed(*changing[which]));
      }
      reported = 0;
      ASSERT_TRUE(network.run());
      const std::multiset<Words> expected = naive_join(query, bench.terms);
      ASSERT_EQ(rows_of(results), std::set<Words>(expected.begin(), expected.end())) << "seed " << seed;
      ASSERT_LE(reported, expected.size() - matches_before) << "a match was reported twice";
    }
  }
}

INSTANTIATE_TEST_SUITE_P(
    Rules, AgainstNaiveJoin,
    ::testing::Values(
        "h(X,Y,Z) :- a(X,Y), b(Y,Z).", "h(X,Y,Z) :- a(X,Y), a(Y,Z), a(Z,X).", "h(X) :- a(X,X), b(X,2).",
        "h(X) :- a(X,Y), b(Z,W), Y < Z.", "h(X,Z) :- a(X,Y), b(Y+1,Z), not fixed(X,Z).",
        "h(X,Y) :- a(2*X,Y), b(3-X,Y).", "h(X,U) :- a(X,U), b(V,X), V = U+1.",
        "h(X,Y) :- a(X,Y*Y), b(Y,X*X).", "h(X,Y,Z) :- a(X,Y), nested(W,f(Y,Z)).",
        "h(g(X,Z)) :- nested(X,f(Y,Z)), b(Z,Y).",
        "h(X,Y) :- a(X,Y), a(Y,X), a(X,X), a(Y,Y), a(X,0), a(X,1), a(0,Y), a(1,Y), a(2,X), a(Y,3), a(4,4).",
        "h(X,K) :- a(X,Y), K = X..Y, b(K,K).", "h(X-Y) :- a(X,Z), b(Y,Z), (X-Y)**2 > 1."));

// Dense rows go to blocks, sparse ones to the hash table, and a memory may change from one to the other.
TEST(Memory, HoldsEachRowOnceWhateverItsDensity) {
  std::mt19937_64 random(1);
  Memory memory(2);
  std::set<Words> expected;
  for (const uint64_t spread : {200, 200, 1'000'000, 1'000'000, 1'000'000, 700}) {
    std::vector<Value> batch;
    for (int i = 0; i < 80'000; ++i)
      batch.push_back(Value::small(static_cast<int64_t>(random() % spread) - 50));
    for (size_t at = 0; at < batch.size(); at += 2) {
      if (at % 2000 == 0) memory.insert_all(&batch[at], 1000, 2);
      expected.insert(words({&batch[at], 2}));
      ASSERT_TRUE(memory.contains(&batch[at]));
    }
    ASSERT_EQ(memory.size(), expected.size());
    const Value absent[] = {batch[0], Value::small(-51)};
    EXPECT_FALSE(memory.contains(absent));
    EXPECT_EQ(memory.find(memory.row(memory.size() - 1)), memory.size() - 1);
  }
  EXPECT_TRUE(rows_of(memory) == expected);
}

// At these sizes the index is packed, gains rows in front of that, is packed again, and loses the packing.
TEST(Index, GivesTheNewestRowsFirstWhetherPackedOrNot) {
  testing::Workbench bench(1);
  Tables tables;
  Memory& memory = tables("a");
  Query query = bench.query("h(X) :- a(X,7).", tables);
  query.patterns[0].changes = false;
  Join join(bench.runtime, std::move(query));
  std::mt19937 random(1);
  for (const Row size : {100, 9000, 12000, 20000, 15000}) {
    memory.truncate(std::min(size, memory.size()));
    while (memory.size() < size)
      memory.append(
          std::vector{Value::small(memory.size()), Value::small(static_cast<int64_t>(random() % 20))}.data());
    Words expected;
    for (Row row = size; row-- > 0;) {
      if (memory.row(row)[1] == Value::small(7)) expected.push_back(memory.row(row)[0].bits());
    }
    Words found;
    join.run([&](const Matches& matches) {
      for (size_t i = 0; i < matches.count; ++i) found.push_back(matches[i][0].bits());
      return true;
    });
    EXPECT_EQ(found, expected) << size;
    EXPECT_EQ(memory.index({{1}}, bench.terms).packed_size() > 0, size != 100 && size != 15000);
  }
}

// Every word that a large join reports, in order.
Words run_large(const std::string& rule, uint32_t threads, uint64_t& work) {
  testing::Workbench bench(threads);
  bench.runtime.tuning.parallel_threshold = 500;
  Tables tables;
  std::mt19937 random(1);
  const auto number = [&] { return Value::small(static_cast<int64_t>(random() % 300)); };
  for (int i = 0; i < 4000; ++i)
    tables(i % 2 == 0 ? "a" : "b").insert(std::vector{number(), number()}.data());
  std::string text;
  Network network(bench.runtime);
  network.add(bench.query(rule, tables), [&](const Matches& matches) {
    for (size_t i = 0; i < matches.count * matches.width; ++i)
      bench.terms.print(matches.words[i], text += ' ');
    return true;
  });
  network.run();
  work = bench.runtime.work;
  return {text.begin(), text.end()};
}

TEST(ParallelJoin, ReportsTheSameMatchesInTheSameOrder) {
  for (const char* rule :
       {"h(X,Z) :- a(X,Y), b(Y,Z).", "h(f(X,Z)) :- a(X,Y), b(Y,Z).", "h(X,7/(X-Z)) :- a(X,Y), b(Y,Z).",
        "h(Z+X+4611686018427387700) :- a(X,Y), b(Y,Z)."}) {
    uint64_t serial_work = 0;
    uint64_t parallel_work = 0;
    const Words serial = run_large(rule, 1, serial_work);
    EXPECT_GT(serial.size(), 10000U);
    EXPECT_TRUE(serial == run_large(rule, 2, parallel_work)) << rule;
    EXPECT_EQ(serial_work, parallel_work) << rule;
  }
}

TEST(Planner, JoinsByLookUpWhateverTheWrittenOrder) {
  testing::Workbench bench;
  Tables tables;
  for (int64_t i = 0; i < 1000; ++i) {
    for (const char* name : {"a", "b", "c"})
      tables(name).insert(std::vector{Value::small(i), Value::small(i)}.data());
  }
  size_t matches = 0;
  Join(bench.runtime, bench.query("h(X) :- a(X,U), c(W,Z), b(V,W), V = U+1.", tables))
      .run([&](const Matches& batch) {
        matches += batch.count;
        return true;
      });
  EXPECT_EQ(matches, 999U);
  EXPECT_LE(bench.runtime.work, 3000U);
}

TEST(Planner, StopsAtOneWitnessOfADeadVariable) {
  testing::Workbench bench;
  Tables tables;
  for (int64_t i = 0; i < 1000; ++i) tables("b").insert(std::vector{Value::small(0), Value::small(i)}.data());
  tables("a").insert(std::vector{Value::small(5), Value::small(0)}.data());
  Join(bench.runtime, bench.query("h(X) :- a(X,Y), b(Y,Z).", tables)).run([](const Matches&) {
    return true;
  });
  EXPECT_EQ(bench.runtime.work, 2U);
}

TEST(BetaMemories, AreSharedAndStoredOnlyWhereTheyProject) {
  testing::Workbench bench;
  bench.switched_off = {"all"};
  parse::Program program = bench.program(
      "p(X,W) :- a(X,Y), d(Y), b(X,W). q(A,B) :- a(A,C), d(C), c(A,B). r(X,Y,Z) :- a(X,Y), b(Y,Z).");
  const size_t predicates = program.predicates.size();
  parse::run_passes(program, bench.terms, bench.interrupt, {}, {});
  ASSERT_EQ(program.predicates.size(), predicates + 1);
  EXPECT_EQ(program.predicates.back().arity, 1U);
  EXPECT_EQ(program.rules[0].body.literals.back().atom.predicate, predicates);
  EXPECT_EQ(program.rules[1].body.literals.back().atom.predicate, predicates);
  EXPECT_EQ(program.rules[2].body.literals.size(), 2U);
}

}  // namespace
}  // namespace arete::rete
