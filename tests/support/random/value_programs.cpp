// Programs that name the values of aggregates, or guess numbers, and pass them around.
#include "tests/support/random/families.h"

namespace arete::testing {
namespace {

// Each predicate with a value is name(key, value), for the keys 1 and 2.
class ValueProgram {
 public:
  explicit ValueProgram(Dice& dice) : dice_(dice) { add("k(1..2)."); }

  Statements with_sums() {
    add(dice_.one_of({"{ in(1..3,1..2) }.", "{ in(I,K) : k(K) } = 1 :- I = 1..4.",
                      "{ in(I,K) : k(K) } 1 :- I = 1..3.", "in(I,1) | in(I,2) :- I = 1..4."}));
    const int least = dice_.chance(50) ? -3 : 0;
    for (int item = 1; item <= 4; ++item)
      add(cat({"w(", std::to_string(item), ",", dice_.number(least, 5), ")."}));
    if (dice_.chance(5)) add("w(1,a).");
    do add_sum();
    while (valued_.size() < 2 && dice_.chance(50));
    return finish();
  }

  Statements with_numbers() {
    add("w(1..2,1;1,2). { in(1,1..2) } 1.");
    valued_.emplace_back("t");
    add(cat({"{ ",
             dice_.one_of({"t(K,T) : T = 0..3", "t(K,1..3+K)", "t(K,T) : T = (0;1;4;6)",
                           "t(K,2*T) : T = -1..K", "t(K,T) : T = 1..4, T != K", "t(K,T) : T = (1;2;a)",
                           "t(K,T) : T = K..W, w(K,W)", "t(K,T) : T = 2..K+K"}),
             " } ", dice_.one_of({"= 1", "= 1", "= 1", "1", "< 2", "2"}),
             dice_.one_of({" :- k(K).", " :- k(K).", " :- w(K,W)."})}));
    if (dice_.chance(5)) add("t(1,2) :- in(1,1).");
    add(cat({":- t(1,A), t(2,B), A", dice_.one_of({" < ", " <= "}), "B+", dice_.number(-1, 1),
             dice_.one_of({"", ", B < A+2", ", in(1,1)"}), "."}));
    return finish();
  }

 private:
  void add(std::string statement) { statements_.push_back(std::move(statement)); }
  std::string some_value(std::string_view arguments) {
    return cat({dice_.pick(valued_), "(", arguments, ")"});
  }
  std::string function() { return dice_.one_of({"#sum", "#sum", "#sum", "#count", "#min", "#max", "#sum+"}); }
  std::string constant() {
    return dice_.chance(3) ? dice_.one_of({"a", "#inf", "#sup"}) : dice_.number(-1, 6);
  }
  std::string fresh_name() { return "v" + std::to_string(valued_.size()); }

  std::string term_of_one() {
    if (dice_.use("other arithmetic", 10)) return dice_.one_of({"A*A", "f(A)", "2**(A\\5)", "A&1", "6/A"});
    return dice_.one_of({"A", "A", "A", "A+1", "A-K", "2*A", "-A", "3-A", "|A-2|", "A*K", "A/2", "A\\3",
                         "(A-3)/(-2)", "A/(K-1)"});
  }

  std::string term_of_two() {
    if (dice_.use("other arithmetic", 10)) return "A*B";
    return dice_.one_of({"A+B", "A-B", "|A-B|", "2*A-B", "B-A+K", "(A+B)/2", "|A|-|B|"});
  }

  // Binds K and A, perhaps B, and gives a term over them.
  std::string body(std::string& term) {
    std::string text = some_value("K,A");
    const bool has_two = dice_.chance(40);
    if (has_two) append(text, ", ", some_value(dice_.one_of({"K,B", "3-K,B", "_,B", "1,B"})));
    term = has_two ? term_of_two() : term_of_one();
    if (dice_.chance(15)) append(text, ", ", dice_.one_of({"in(1,K)", "not in(1,K)"}));
    return text;
  }

  std::string condition(const std::string& term) {
    switch (dice_.between(0, 13)) {
      case 0:
        return cat(
            {dice_.one_of({"not ", "not not "}), some_value(dice_.one_of({"K,2", "3-K,A", "K,A+1", "_,0"}))});
      case 1:
        return dice_.one_of({"w(_,A)", "not w(K,A)", "A = 1..3", "w(K,W), A > W", "in(A,_)"});
      case 2:
        return some_value(dice_.one_of({"3-K,A", "K,A-1", "1,2"}));
      case 3:
        return cat(
            {dice_.one_of({"", "not "}), function(), " { X,I : in(I,K), w(I,X) }", any_relation(dice_), "A"});
      case 4:
        return cat({"#count { J : ", some_value("J,C"), ", C", any_relation(dice_), "A }",
                    any_relation(dice_), "1"});
      case 5:
        return cat({function(), " { C,J : ", some_value("J,C"), " }", any_relation(dice_), constant()});
      case 6:
        return cat({"D = ", term, ", not D", any_relation(dice_), constant()});
      case 7:
        return cat({"C", any_relation(dice_), "A : ", some_value("_,C")});
      default:
        return cat({term, any_relation(dice_), dice_.chance(20) ? "A" : constant()});
    }
  }

  void add_sum() {
    const std::string name = fresh_name();
    add(cat({name, "(K,S) :- k(K), S = ", function(), " { ",
             dice_.one_of({"W,I : in(I,K), w(I,W)", "W,I : in(I,K), w(I,W)", "W : in(I,K), w(I,W)",
                           "W,I : not in(I,K), w(I,W)", "I : in(I,K); -1,x : in(1,_); 2,y"}),
             " }", dice_.one_of({"", "", "", ", not in(1,K)"}), "."}));
    valued_.push_back(name);
  }

  void add_derived() {
    const std::string name = fresh_name();
    std::string term;
    const int kind = dice_.between(0, 9);
    if (kind < 3) {
      add(cat({name, "(1,S) :- S = ", function(), " { ", dice_.one_of({"A,K", "A,K", "A", "A-K,K", "K,A"}),
               " : ", some_value("K,A"), dice_.one_of({"", "", ", A > 1", ", in(1,K)"}), " }."}));
    } else if (kind < 5) {
      add(cat({name, "(0,", dice_.number(0, 2), ")."}));
      const std::string step = cat({name, "(K-1,B), ", some_value("K,A")});
      const bool is_clamped = dice_.chance(40);
      add(cat({name, "(K,B+A-2) :- ", step, is_clamped ? ", B+A-2 >= 0." : "."}));
      if (is_clamped) add(cat({name, "(K,0) :- ", step, ", B+A-2 < 0."}));
    } else {
      do {
        const std::string text = body(term);
        add(cat({name, "(K,", term, ") :- ", text,
                 dice_.chance(30)   ? ", " + term + any_relation(dice_) + dice_.number(0, 1)
                 : dice_.chance(30) ? ", " + condition(term)
                                    : "",
                 "."}));
      } while (dice_.chance(25));
      if (dice_.chance(8)) add(cat({name, "(K,A-1) :- ", name, "(K,A), 0 < A, A < 5."}));
    }
    valued_.push_back(name);
  }

  void add_use() {
    std::string term;
    std::string text = body(term);
    if (dice_.chance(20)) text = cat({text, ", ", term, any_relation(dice_), constant()});
    append(text, ", ", condition(term));
    add(cat({dice_.one_of({"", "", "flag(K) ", "flag(K) ", "{ more(K) } "}), ":- ", text, "."}));
    if (statements_.back().starts_with("flag") && dice_.chance(70))
      add(dice_.one_of({":- flag(1), not flag(2).", ":- not flag(_).", ":- flag(1), flag(2)."}));
  }

  void add_cost() {
    std::string term;
    const std::string text = body(term);
    add(cat({dice_.one_of({"#minimize", "#minimize", "#maximize"}), " { ", term,
             dice_.one_of({"", "", "@1", "@K"}), dice_.one_of({",K", ",K", "", ",A"}), " : ", text,
             dice_.chance(30) ? cat({", ", term, any_relation(dice_), dice_.number(0, 1)}) : "", " }."}));
    if (dice_.chance(30))
      add(cat({":~ in(I,K). [", dice_.number(-1, 3), dice_.one_of({"", ",I", "@1,K"}), "]"}));
  }

  Statements finish() {
    for (int count = dice_.between(0, 2); count > 0; --count) add_derived();
    const bool has_costs = dice_.chance(45);
    for (int count = dice_.between(has_costs ? 0 : 1, 2); count > 0; --count) add_use();
    if (has_costs) add_cost();
    if (dice_.chance(20)) add(cat({"#show ", dice_.pick(valued_), "/2."}));
    return std::move(statements_);
  }

  Dice& dice_;
  Statements statements_;
  std::vector<std::string> valued_;
};

}  // namespace

Statements random_values(Dice& dice) {
  return ValueProgram(dice).with_sums();
}

Statements random_numbers(Dice& dice) {
  return ValueProgram(dice).with_numbers();
}

// Many small clashes, with weights of both signs on several levels.
Statements random_costs(Dice& dice) {
  Statements statements{"{ a(1..8) }."};
  const auto literal = [&] { return cat({dice.one_of({"", "not ", "not "}), "a(", dice.number(1, 8), ")"}); };
  for (int count = dice.between(2, 7); count > 0; --count)
    statements.push_back(
        cat({":- ", literal(), ", ", literal(), dice.chance(50) ? ", " + literal() : "", "."}));
  if (dice.chance(50)) statements.push_back(cat({":- not ", dice.number(2, 4), " { a(X) }."}));
  const int heaviest = dice.pick<int>({1, 3, 50});
  const int lightest = dice.chance(30) ? -heaviest : 1;
  const int levels = dice.between(0, 2);
  for (int count = dice.between(4, 12); count > 0; --count) {
    statements.push_back(
        cat({":~ ", dice.chance(60) ? "a(" + dice.number(1, 8) + ")" : literal() + ", " + literal(), ". [",
             dice.number(lightest, heaviest), "@", dice.number(0, levels), ",", dice.number(1, 9), "]"}));
  }
  return statements;
}

}  // namespace arete::testing
