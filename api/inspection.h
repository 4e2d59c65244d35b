// Questions about the program that need no search. Each grounds what it needs by itself, so it may be asked
// during a solve. Members throw InputError and Interrupted.
#pragma once

#include "api/external_switches.h"
#include "arete/solver.h"
#include "search/grounding/ground_aspif.h"

namespace arete::api {

parse::BuildOptions build_options(const Options& options);
void choose_projection(const Options& options, parse::Program& program);

class Inspection {
 public:
  Inspection(Input& input, const Options& options);

  void make_fixed_calls();
  std::vector<Signature> signatures() const;
  std::vector<PossibleAtom> possible_atoms(const Signature& signature);
  void write_annotated_aspif(std::ostream& out);

 private:
  search::Closure close(search::Strategy::Mode mode);
  std::vector<search::SwitchedAtom> switched_atoms(search::Closure& closure);

  Input& input_;
  rete::Runtime runtime_;
  parse::Program program_;
  std::optional<search::FixedPart> fixed_;
};

}  // namespace arete::api
