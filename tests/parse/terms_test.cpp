// Ground terms, as Values and as Symbols, and the arithmetic on them.
#include "tests/parse/reading.h"

namespace arete::parse {
namespace {

std::string evaluated(const std::string& text) {
  return Symbol::parse(text).to_string();
}

TEST(Terms, FollowTheOrderOfClingo) {
  const Texts ascending = {"#inf",
                           "-9223372036854775808",
                           "-1",
                           "7",
                           "9223372036854775807",
                           "()",
                           "a",
                           "b",
                           "-()",
                           "-a",
                           "\"\"",
                           "\"z\"",
                           "\"\xc3\xa9\"",
                           "(1,)",
                           "f(1)",
                           "f(a)",
                           "g(0)",
                           "(1,2)",
                           "a(1,2)",
                           "a(2,1)",
                           "-f(1)",
                           "-a(1,2)",
                           "#sup"};
  Reading reading;
  for (size_t i = 0; i < ascending.size(); ++i) {
    std::string printed;
    reading.terms.print(reading.term(ascending[i]), printed);
    EXPECT_EQ(printed, ascending[i]);
    EXPECT_EQ(reading.terms.to_symbol(reading.term(ascending[i])).to_string(), ascending[i]);
    for (size_t j = 0; j < ascending.size(); ++j) {
      SCOPED_TRACE(ascending[i] + " against " + ascending[j]);
      const Value left = reading.term(ascending[i]);
      const Value right = reading.term(ascending[j]);
      EXPECT_EQ(left == right, i == j);
      EXPECT_TRUE((reading.terms.compare(left, right) <=> 0) == (i <=> j));
      EXPECT_TRUE((Symbol::parse(ascending[i]) <=> Symbol::parse(ascending[j])) == (i <=> j));
    }
  }
}

TEST(Terms, FindOnlyWhatWasBuilt) {
  Terms terms;
  const Name name = terms.name("f");
  const std::vector<Value> arguments = {terms.number(1), terms.string("x")};
  EXPECT_TRUE(terms.find_function(name, arguments).is_undefined());
  const Value built = terms.function(name, arguments);
  EXPECT_EQ(terms.find_function(name, arguments), built);
  EXPECT_TRUE(terms.find_function(negated(name), arguments).is_undefined());
}

TEST(Terms, MayBeBuiltFromTheirOwnStorage) {
  Reading reading;
  Terms& terms = reading.terms;
  Value term = reading.term("f(1,2,3)");
  for (int i = 0; i < 1000; ++i)
    term = terms.function(terms.name("f" + std::to_string(i)), terms.arguments_of(term));
  EXPECT_EQ(terms.to_symbol(term).to_string(), "f999(1,2,3)");
}

TEST(Terms, MayBeVeryDeep) {
  constexpr size_t kCells = 200000;
  const auto list = [](const std::string& end) { return repeat("c(", kCells) + end + repeat(",1)", kCells); };
  Reading reading;
  const Value low = reading.term(list("a"));
  const Value high = reading.term(list("b"));
  EXPECT_LT(reading.terms.compare(low, high), 0);
  std::string printed;
  reading.terms.print(high, printed);
  EXPECT_TRUE(printed == list("b"));

  const Symbol symbol = reading.terms.to_symbol(low);
  const Symbol twin = Symbol::parse(symbol.to_string());
  EXPECT_TRUE(symbol == twin);
  EXPECT_EQ(symbol.hash(), twin.hash());
  EXPECT_TRUE(symbol < reading.terms.to_symbol(high));
}

TEST(Terms, ConvertSharedSubtermsOnce) {
  Terms terms;
  Value tree = terms.number(0);
  for (int level = 0; level < 100; ++level) tree = terms.function(kTupleName, std::vector{tree, tree});
  EXPECT_EQ(terms.from_symbol(terms.to_symbol(tree)), tree);
}

TEST(Symbol, GivesItsPartsAndRefusesOthers) {
  const Symbol symbol = Symbol::parse(R"(-p(3,"a\"\n\\"))");
  EXPECT_EQ(symbol.name(), "p");
  EXPECT_FALSE(symbol.positive());
  EXPECT_EQ(symbol.arguments()[0].number(), 3);
  EXPECT_EQ(symbol.arguments()[1].string(), "a\"\n\\");
  EXPECT_EQ(symbol.to_string(), R"(-p(3,"a\"\n\\"))");
  EXPECT_THROW(symbol.number(), Error);
  EXPECT_THROW(Symbol::number(1).name(), Error);
  for (const char* text : {"", "p(X)", "1..2", "(1;2)", "1/0", "a b", "p("})
    EXPECT_THROW(Symbol::parse(text), InputError) << text;
}

TEST(Arithmetic, HasThePrecedenceAndRoundingOfClingo) {
  const std::pair<const char*, const char*> cases[] = {{"1+2*3", "7"},
                                                       {"10-3-2", "5"},
                                                       {"2**3**2", "512"},
                                                       {"-2**2", "4"},
                                                       {"2**-1", "0"},
                                                       {"0**0", "1"},
                                                       {"-7/2", "-3"},
                                                       {"-7\\2", "-1"},
                                                       {"7\\-2", "1"},
                                                       {"1?2^3&4", "3"},
                                                       {"1^3?1", "2"},
                                                       {"~1+1", "-1"},
                                                       {"|3-5|", "2"},
                                                       {"-(-f(1))", "f(1)"},
                                                       {"0x1f+0o17+0b11", "49"},
                                                       {"((1),(2,),f())", "(1,(2,),f)"},
                                                       {"(-2)**63", "-9223372036854775808"}};
  for (const auto& [text, value] : cases) EXPECT_EQ(evaluated(text), value) << text;
}

TEST(Arithmetic, NeverWraps) {
  using enum Arithmetic::Status;
  EXPECT_EQ(apply(Operator::Add, INT64_MAX, 1).status, Overflow);
  EXPECT_EQ(apply(Operator::Subtract, INT64_MIN, 1).status, Overflow);
  EXPECT_EQ(apply(Operator::Multiply, int64_t{1} << 32, int64_t{1} << 31).status, Overflow);
  EXPECT_EQ(apply(Operator::Power, 2, 63).status, Overflow);
  EXPECT_EQ(apply(Operator::Divide, INT64_MIN, -1).status, Overflow);
  EXPECT_EQ(apply(Operator::Minus, INT64_MIN, 0).status, Overflow);
  EXPECT_EQ(apply(Operator::Absolute, INT64_MIN, 0).status, Overflow);
  EXPECT_EQ(apply(Operator::Remainder, INT64_MIN, -1).status, Ok);
  EXPECT_EQ(apply(Operator::Power, -1, INT64_MAX).number, -1);
  EXPECT_EQ(apply(Operator::Remainder, 1, 0).status, Undefined);
  EXPECT_EQ(apply(Operator::Power, 0, -1).status, Undefined);
}

TEST(Printing, KeepsTheOrderOfShortAndLongPieces) {
  const std::string text =
      "f(" + repeat("-9223372036854775807,g(" + std::string(33, 'a') + ",\"x\\n\"),", 40) + "(1,))";
  Reading reading;
  std::string printed;
  reading.terms.print(reading.term(text), printed);
  EXPECT_EQ(printed, text);
  EXPECT_EQ(Symbol::parse(text).to_string(), text);
}

}  // namespace
}  // namespace arete::parse
