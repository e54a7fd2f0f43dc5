// The envelope proposes a saturation pressure, and the stability test has the last word.
#include <algorithm>
#include <zgas/detail/model.hpp>

#include "phase_envelope.hpp"

namespace zgas::detail::phases {
namespace {

using Kind = Saturation::Kind;

// Whether the feed splits, or is a vapour that compression would condense.
bool is_below_saturation(const Cubic& cubic, double p_Pa) {
  const Phase feed = cubic.feed(cubic.mixture.z, p_Pa);
  return (feed.alpha > kCriticalAttraction && feed.eta < kCriticalPacking) ||
         find_incipient(cubic, feed, p_Pa, Search::any).splits();
}

bool drops_liquid(const Cubic& cubic, double p_Pa) {
  const Phase feed = cubic.feed(cubic.mixture.z, p_Pa);
  const Incipient phase = find_incipient(cubic, feed, p_Pa, Search::deepest);
  return phase.splits() && phase.eta > feed.eta;
}

// The highest crossing with two phases below it, which is where the trace runs towards the cold.
Saturation read_envelope(const Cubic& cubic, const Envelope& envelope) {
  const Boundary boundary(cubic.mixture);
  const double ln_t = std::log(cubic.T_K);
  const auto excess = [&](const Node& node) { return boundary.value(node, kLnT) - ln_t; };
  Saturation highest{Kind::none, kNaN};
  for (std::size_t k = 1; k < envelope.nodes.size(); ++k) {
    const Node& from = envelope.nodes[k - 1];
    const Node& to = envelope.nodes[k];
    // A pure fluid has one curve, which is traced towards the warm.
    const double sense = cubic.n == 1 ? -1 : 1;
    if (!(sense * excess(from) >= 0 && sense * excess(to) < 0)) continue;
    Node node = to.joined ? boundary.where(from, to, excess) : to;
    node.held = cubic.n + kLnT;
    node.x[node.held] = ln_t;
    boundary.polish(node);
    if (boundary.pressure(node) <= highest.p_Pa) continue;
    const bool dew = cubic.n > 1 && boundary.value(node, kContrast) > 0;
    highest = {dew ? Kind::dew : Kind::bubble, boundary.pressure(node)};
  }
  return highest;
}

// Where the envelope does not reach: scan down from the highest pressure, and bisect.
Saturation scan_pressures(const Cubic& cubic) {
  double above = kNaN;
  double below = kHighestPa;
  while (below > 1e-30) {
    if (!is_below_saturation(cubic, below)) {
      above = below;
    } else if (above > 0) {
      while (above > below * (1 + 1e-10)) {
        const double middle = std::sqrt(above * below);
        (is_below_saturation(cubic, middle) ? below : above) = middle;
      }
      const bool dew =
          drops_liquid(cubic, below) &&
          !(cubic.feed(cubic.mixture.z, above).eta > 1.01 * cubic.feed(cubic.mixture.z, below).eta);
      return {dew ? Kind::dew : Kind::bubble, above};
    }
    below /= below > 1e5 ? 1.15 : 10;
  }
  return {drops_liquid(cubic, kHighestPa) ? Kind::unbounded : Kind::none, kNaN};
}

}  // namespace

Saturation find_saturation(const Cubic& cubic, const Envelope& envelope) {
  const Saturation read = read_envelope(cubic, envelope);
  if (read.kind != Kind::none && !is_below_saturation(cubic, read.p_Pa * (1 + 1e-5))) return read;
  const Boundary boundary(cubic.mixture);
  if (envelope.cricondentherm && cubic.T_K >= envelope.cricondentherm->T_K &&
      cubic.T_K >= boundary.temperature(envelope.nodes.back())) {
    return {Kind::none, kNaN};
  }
  return scan_pressures(cubic);
}

}  // namespace zgas::detail::phases
