// Lists, for each constraint, the clauses that it is or that it would be if it were translated.
#pragma once

#include <ladder/trace/names.hpp>
#include <ladder/translate/translator.hpp>
#include <map>
#include <ostream>
#include <utility>
#include <vector>

namespace ladder::detail {

/// The estimate of `Translator`, without its ceiling. `domains` are those of the views, in order.
inline double eager_clauses(const std::vector<Domain>& domains) {
  double product = 1;
  double largest = 1;
  for (const Domain& domain : domains) {
    const auto size = static_cast<double>(domain.size());
    product *= std::min(size, largest);
    largest = std::max(size, largest);
  }
  return product;
}

class ClauseListing {
 public:
  void add_clause(std::vector<Fact> clause, Origin origin) {
    parts_[origin].clauses.push_back(std::move(clause));
  }

  /// `guard` is that of the inequality, as a bound if it stands for one.
  void add_inequality(const Inequality& inequality, Fact guard, std::vector<Domain> domains,
                      Origin origin) {
    parts_[origin].sums.push_back({inequality, guard, std::move(domains)});
  }

  /// Prints what was added since the last call.
  void print(std::ostream& out, Names& names) {
    for (; printed_ < names.constraints_loaded(); ++printed_) parts_[printed_];
    for (const auto& [origin, part] : std::exchange(parts_, {})) {
      out << (origin == no_origin ? "objectives and derived constraints" : names.constraint(origin))
          << '\n';
      if (part.clauses.empty() && part.sums.empty())
        out << "  no clauses: it changes domains or has a propagator\n";
      print(out, names, part.clauses, "  ");
      for (const Normal& sum : part.sums) print(out, names, sum);
    }
  }

 private:
  using Clauses = std::vector<std::vector<Fact>>;
  static constexpr std::size_t max_printed = 100;
  static constexpr double max_translated = 100'000;

  struct Normal {
    Inequality inequality;
    Fact guard;
    std::vector<Domain> domains;
  };

  struct Part {
    Clauses clauses;
    std::vector<Normal> sums;
  };

  struct Collector {
    Literal new_variable() { return Literal::positive(++variables); }
    void add_clause(ClauseSpan clause) { clauses.emplace_back(clause.begin(), clause.end()); }

    std::uint32_t variables = 0;
    std::vector<std::vector<Literal>> clauses;
  };

  /// Works on a store of its own, so that the solver gets no literal from being watched.
  static Clauses translate(const Normal& sum) {
    Collector collector;
    OrderLiteralStore store(collector, false);
    Inequality copy{Literal(), {}, sum.inequality.limit};
    for (std::size_t i = 0; i < sum.domains.size(); ++i) {
      const View<>& view = sum.inequality.views[i];
      const Variable own = store.add_variable(sum.domains[i]);
      copy.views.emplace_back(view.variable().negated() ? -own : own, view.scale(), view.offset());
    }
    Translator(store).translate(copy);

    Clauses clauses;
    for (const auto& literals : collector.clauses) {
      std::vector<Fact>& clause = clauses.emplace_back();
      if (!sum.inequality.guard.is_constant()) clause.push_back(~sum.guard);
      for (const Literal literal : literals) {
        const auto [own, value] = *store.meaning(literal);
        const Variable plain =
            Variable::positive(sum.inequality.views[own.index() - 1].variable().index());
        clause.emplace_back(Bound{own.negated() ? -plain : plain, value});
      }
    }
    return clauses;
  }

  static void print(std::ostream& out, Names& names, const Normal& sum) {
    out << "  " << (sum.inequality.guard.is_constant() ? "" : names.traced(sum.guard).text + " -> ")
        << names.text(sum.inequality) << " translates to";
    if (const double estimate = eager_clauses(sum.domains); estimate > max_translated) {
      out << " an estimated " << rough_count(estimate) << " clauses\n";
      return;
    }
    out << '\n';
    print(out, names, translate(sum), "    ");
  }

  static void print(std::ostream& out, Names& names, const Clauses& clauses, const char* indent) {
    const auto text = [&](Fact fact) { return names.traced(fact).text; };
    for (std::size_t i = 0; i < std::min(clauses.size(), max_printed); ++i) {
      out << indent << (clauses[i].empty() ? "false" : listed(clauses[i], " or ", text)) << '\n';
    }
    if (clauses.size() > max_printed)
      out << indent << "and " << clauses.size() - max_printed << " more\n";
  }

  std::map<Origin, Part> parts_;
  Origin printed_ = 0;
};

}  // namespace ladder::detail
