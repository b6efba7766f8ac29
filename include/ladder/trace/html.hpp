// A trace as one self-contained web page.
#pragma once

#include <ladder/trace/page/graph.hpp>
#include <ladder/trace/page/markup.hpp>
#include <ladder/trace/page/script.hpp>
#include <ladder/trace/recording.hpp>
#include <ostream>
#include <string>
#include <string_view>

namespace ladder {
namespace detail {

/// A JSON string that is also safe within a `script` element, as it has no `<`.
inline std::string json_string(std::string_view text) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string json = "\"";
  for (const char character : text) {
    const auto code = static_cast<unsigned char>(character);
    if (code < 0x20 || character == '"' || character == '\\' || character == '<') {
      json += {'\\', 'u', '0', '0', digits[code / 16], digits[code % 16]};
    } else {
      json += character;
    }
  }
  return json + '"';
}

/// Values travel as strings, since a JSON number loses digits beyond 2^53.
inline std::string json(Int value) { return json_string(std::to_string(value)); }
inline std::string json(const std::string& text) { return json_string(text); }

inline std::string json(const TracedFact& fact) {
  const std::string text = "{\"text\":" + json_string(fact.text);
  if (!fact.variable) return text + "}";
  return text + ",\"variable\":" + std::to_string(*fact.variable) +
         ",\"upper\":" + (fact.is_upper ? "true" : "false") + ",\"value\":" + json(fact.value) +
         "}";
}

inline std::string json(const TracedVariable& variable) {
  return "{\"name\":" + json_string(variable.name) + ",\"lb\":" + json(variable.range.lb) +
         ",\"ub\":" + json(variable.range.ub) + "}";
}

inline std::string json(const TracedBoolean& boolean) {
  return "{\"name\":" + json(boolean.name) + ",\"fact\":" + json(boolean.fact) +
         ",\"opposite\":" + json(boolean.opposite) + "}";
}

inline std::string json(const TraceEvent& event);

template <class Item>
std::string json(const std::vector<Item>& items) {
  std::string list;
  for (const Item& item : items) (list += list.empty() ? "" : ",") += json(item);
  return "[" + list + "]";
}

inline std::string json(const TraceEvent& event) {
  return "\n{\"kind\":" + json_string(to_string(event.kind)) +
         ",\"level\":" + std::to_string(event.level) + ",\"line\":" + json_string(describe(event)) +
         (event.fact ? ",\"fact\":" + json(*event.fact) : "") +
         ",\"reason\":" + json(event.reason) + ",\"constraint\":" + json_string(event.constraint) +
         (event.position ? ",\"position\":" + std::to_string(*event.position) : "") +
         ",\"costs\":" + json(event.costs) + ",\"byHost\":" + (event.by_host ? "true" : "false") +
         ",\"literals\":" + std::to_string(event.literals) +
         ",\"clauses\":" + std::to_string(event.clauses) + "}";
}

}  // namespace detail

/// Writes a page that steps through the recording. It loads nothing, and shows names as plain text.
inline void write_html(std::ostream& out, const Recording& recording, std::string_view title) {
  out << detail::page_markup << R"(<script id="trace" type="application/json">{"title":)"
      << detail::json_string(title) << ",\"dropped\":" << std::to_string(recording.dropped)
      << ",\"eagerLiterals\":" << detail::json_string(detail::rough_count(recording.eager_literals))
      << ",\"eagerClauses\":" << detail::json_string(detail::rough_count(recording.eager_clauses))
      << ",\"constraints\":" << detail::json(recording.constraints)
      << ",\"moreConstraints\":" << std::to_string(recording.more_constraints)
      << ",\"objectives\":" << detail::json(recording.objectives)
      << ",\"bestCosts\":" << detail::json(recording.best_costs)
      << ",\"status\":" << detail::json_string(recording.status ? to_string(*recording.status) : "")
      << ",\"booleans\":" << detail::json(recording.booleans)
      << ",\"variables\":" << detail::json(recording.variables)
      << ",\"events\":" << detail::json(recording.events) << "}</script>\n<script>'use strict';"
      << detail::page_graph << detail::page_script << "</script>\n</html>\n";
}

}  // namespace ladder
