// The stored form of a profile. Each record lists its fields once, for both writing and reading.
#include <istream>

#include "tools/command/json.h"
#include "tools/command/profile_formats.h"

namespace arete::command {
namespace {

constexpr const char* kProfileFormat = "arete-profile";
constexpr int kProfileVersion = 1;

// Marks a field that a profile of the first release lacks.
struct Optional {};

// clang-format off
void fields(Statement& it, auto&& field) {
  field("file", it.position.file); field("line", it.position.line); field("column", it.position.column);
  field("text", it.text);
}
void fields(Profile::PlanStep& it, auto&& field) {
  field("action", it.action); field("memory", it.memory);
}
void fields(Profile::Rule& it, auto&& field) {
  fields(it.statement, field);
  field("kind", it.kind); field("seconds", it.seconds); field("matches", it.matches);
  field("instances", it.instances); field("nogoods", it.nogoods); field("bytes", it.bytes);
  field("reads", it.reads); field("writes", it.writes); field("plans", it.plans);
  field("conflicts", it.conflicts, Optional()); field("passes", it.passes, Optional());
  field("advice", it.advice, Optional());
}
void fields(Profile::Aggregate& it, auto&& field) {
  fields(it.statement, field);
  field("seconds", it.seconds); field("groups", it.groups); field("updates", it.updates);
  field("undos", it.undos); field("serial_batches", it.serial_batches);
  field("parallel_batches", it.parallel_batches);
  field("bound_updates", it.bound_updates, Optional()); field("propagations", it.propagations, Optional());
  field("explanations", it.explanations, Optional());
}
void fields(Profile::Directive& it, auto&& field) {
  fields(it.statement, field);
  field("seconds", it.seconds); field("matches", it.matches); field("decisions", it.decisions);
  field("undone", it.undone);
}
void fields(Profile::Memory& it, auto&& field) {
  field("name", it.name); field("kind", it.kind); field("auxiliary", it.auxiliary); field("rows", it.rows);
  field("bytes", it.bytes); field("conflicts", it.conflicts, Optional());
}
void fields(Progress& it, auto&& field) {
  field("seconds", it.seconds); field("phase", it.phase); field("atoms", it.atoms);
  field("instances", it.instances); field("choices", it.choices); field("conflicts", it.conflicts);
  field("resident_bytes", it.resident_bytes); field("costs", it.costs);
  field("lower_bounds", it.lower_bounds, Optional());
}
void fields(Profile::Source& it, auto&& field) {
  field("name", it.name); field("text", it.text);
}
void fields(Profile& it, auto&& field) {
  field("seconds", it.seconds); field("rules", it.rules); field("aggregates", it.aggregates);
  field("directives", it.directives); field("memories", it.memories); field("timeline", it.timeline);
  field("sources", it.sources);
}
// clang-format on

// In the order of the enumerators.
std::vector<std::string> stored_names(Profile::Kind) {
  return {"fixed", "closed", "open"};
}
std::vector<std::string> stored_names(Progress::Phase) {
  return {"grounding", "searching"};
}

template <class Field>
constexpr bool kIsScalar = std::is_arithmetic_v<Field> || std::is_same_v<Field, std::string>;

template <class Field>
void store(Field& field, JsonValue& json) {
  if constexpr (kIsScalar<Field>) {
    json = field;
  } else if constexpr (std::is_enum_v<Field>) {
    json = stored_names(field)[static_cast<size_t>(field)];
  } else if constexpr (requires { field.has_value(); }) {
    if (field) json = *field;
  } else if constexpr (requires { field.begin(); }) {
    json = JsonValue::array();
    for (auto& element : field) store(element, json.emplace_back());
  } else {
    fields(field, [&](const char* name, auto& member, auto... /*optional*/) { store(member, json[name]); });
  }
}

template <class Field>
void restore(Field& field, const JsonValue& json) {
  if constexpr (kIsScalar<Field>) {
    json.get_to(field);
  } else if constexpr (std::is_enum_v<Field>) {
    const std::vector<std::string> names = stored_names(field);
    const auto found = std::find(names.begin(), names.end(), json.get<std::string>());
    if (found == names.end()) throw Error("it has the unknown name " + dump(json));
    field = static_cast<Field>(found - names.begin());
  } else if constexpr (requires { field.has_value(); }) {
    if (!json.is_null()) json.get_to(field.emplace());
  } else if constexpr (requires { field.begin(); }) {
    for (const JsonValue& element : json.get_ref<const JsonValue::array_t&>())
      restore(field.emplace_back(), element);
  } else {
    fields(field, [&](const char* name, auto& member, auto... optional) {
      if (sizeof...(optional) == 0 || json.contains(name)) restore(member, json.at(name));
    });
  }
}

void check_memory_numbers(const Profile& profile) {
  const auto check = [&](size_t memory) {
    if (memory >= profile.memories.size()) throw Error("a rule names a memory that is not listed");
  };
  for (const Profile::Rule& rule : profile.rules) {
    std::for_each(rule.reads.begin(), rule.reads.end(), check);
    std::for_each(rule.writes.begin(), rule.writes.end(), check);
    for (const std::vector<Profile::PlanStep>& plan : rule.plans) {
      for (const Profile::PlanStep& step : plan) {
        if (step.memory) check(*step.memory);
      }
    }
  }
}

}  // namespace

std::string profile_as_json(const Profile& profile) {
  JsonValue json;
  json["format"] = kProfileFormat;
  json["version"] = kProfileVersion;
  store(const_cast<Profile&>(profile), json);  // it only reads; the lists of fields also serve restore()
  return dump(json) + "\n";
}

Profile profile_from_json(std::istream& in) {
  Profile profile;
  try {
    // The library copies values recursively.
    const JsonValue json = JsonValue::parse(in, [](int depth, auto /*event*/, auto& /*value*/) {
      if (depth > 32) throw Error("it is not a profile");
      return true;
    });
    if (!json.contains("format") || json["format"] != kProfileFormat) throw Error("it is not a profile");
    if (json.at("version").get<int>() > kProfileVersion) throw Error("it is from a later release of Arete");
    restore(profile, json);
  } catch (const JsonValue::exception& error) {
    throw Error(error.what());
  }
  check_memory_numbers(profile);
  return profile;
}

}  // namespace arete::command
