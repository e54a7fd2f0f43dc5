#include "phase_envelope.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace zgas::detail::phases {
namespace {

constexpr double kStartPa = 1e5;
constexpr std::size_t kMostNodes = 3000;
constexpr int kMostCorners = 12;
constexpr std::size_t kMostUnchecked = 12;

class Tracer : Boundary {
 public:
  using Boundary::Boundary;

  Envelope trace() {
    path_.reserve(128);
    if (start()) envelope_.end = follow();
    if (envelope_.end == End::stalled) drop_strayed_tail();
    envelope_.nodes.reserve(path_.size() + 8);
    for (const Node& node : path_) {
      if (node.joined) mark_way_to(node);
      envelope_.nodes.push_back(node);
    }
    if (n == 1) {
      const State critical{mixture.components[0].pc_Pa, mixture.components[0].tc_K};
      envelope_.cricondenbar = envelope_.cricondentherm = envelope_.critical = critical;
    }
    return std::move(envelope_);
  }

 private:
  using End = Envelope::End;

  // The dew point at 1 bar, by bisection: below it the feed splits, or is a liquid.
  bool start() {
    double cold = 1;
    double hot = 2000;
    while (hot > cold * (1 + 1e-3)) {
      const Cubic cubic(mixture, std::max(std::sqrt(cold * hot), 0.7 * hot));
      const Phase feed = cubic.feed(mixture.z, kStartPa);
      const bool condenses = feed.eta > kCriticalPacking ||
                             find_incipient(cubic, feed, kStartPa, Search::any).splits();
      (condenses ? cold : hot) = cubic.T_K;
    }
    const Cubic cubic(mixture, cold);
    const Phase feed = cubic.feed(mixture.z, kStartPa, Root::vapour);
    const Incipient drop = find_incipient(cubic, feed, kStartPa, Search::deepest);
    if (!drop.splits()) return false;
    Node node{};
    node.x[n + kLnPacking] = std::log(feed.eta);
    node.x[n + kLnT] = std::log(cold);
    node.x[n + kLnP] = std::log(kStartPa);
    adopt(drop, node);
    node.held = n + kLnP;
    node.tangent[node.held] = 1;
    if (solve(node) == 0) return false;
    path_.push_back(node);
    return true;
  }

  void adopt(const Incipient& phase, Node& node) const {
    std::copy_n(phase.ln_k.begin(), n, node.x.begin());
    node.x[n + kContrast] = std::log(phase.eta) - value(node, kLnPacking);
    node.joined = false;
  }

  // The equations go on where a third phase has taken over, and the test for one is costly. A
  // path that strays cannot come back without turning, so it is made at turns, and now and then.
  End follow() {
    std::size_t sound = 0;  // the last node that passed
    double pace = 0.5;
    for (int corners = 0; corners <= kMostCorners;) {
      const std::optional<End> end = advance(pace);
      if (n > 1 && (end || has_turned() || path_.size() > sound + kMostUnchecked)) {
        const bool strayed = cut_at_dip(sound) || rival(path_.back(), Search::any).splits();
        if (strayed && !turn_corner(sound)) break;
        sound = path_.size() - 1;
        if (strayed) {
          ++corners;
          pace = 0.1;
          continue;
        }
      }
      if (end) return *end;
    }
    return End::stalled;
  }

  // A path stalls where it is hardest to follow, and may have strayed and come back just before.
  void drop_strayed_tail() {
    for (std::size_t k = path_.size() - std::min(path_.size(), kMostUnchecked); k < path_.size();
         ++k) {
      if (k > 0 && path_[k].joined && rival(path_[k], Search::any).splits()) path_.resize(k);
    }
  }

  // On its way into a trough the path may cross another phase's region. Ends it there if it did.
  bool cut_at_dip(std::size_t sound) {
    const std::size_t last = path_.size() - 1;
    if (last == 0 ||
        !(path_[last - 1].tangent[n + kLnP] < 0 && path_[last].tangent[n + kLnP] > 0)) {
      return false;
    }
    for (std::size_t k = last - 1; k > sound && k + 3 >= last; --k) {
      if (!rival(path_[k], Search::any).splits()) continue;
      path_.resize(k + 1);
      return true;
    }
    return false;
  }

  [[nodiscard]] bool has_turned() const {
    const Vector& before = path_[path_.size() - 2].tangent;
    const Vector& after = path_.back().tangent;
    return before[n + kLnT] * after[n + kLnT] < 0 || before[n + kLnP] * after[n + kLnP] < 0;
  }

  // Adds a node, and says why if it is the last.
  std::optional<End> advance(double& pace) {
    const Node& last = path_.back();
    while (pace > 1e-5 && path_.size() < kMostNodes) {
      const Node guess = predict(last, pace);
      Node next = refined(guess);
      const int iterations = solve(next);
      if (iterations == 0 || separation(next, guess) > 0.2 * separation(guess, last) ||
          next.tangent[next.held] * last.tangent[next.held] <= 0) {
        pace /= 2;
        continue;
      }
      if (iterations <= 4) pace = std::min(1.0, 1.5 * pace);
      const double coldest = std::min(kLowestK, 0.7 * temperature(path_[0]));
      if (n == 1 && value(next, kContrast) < 0) return finish(next, kContrast, 1, End::closed);
      if (pressure(next) < 0.999 * kStartPa) return finish(next, kLnP, kStartPa, End::closed);
      if (pressure(next) > kHighestPa) return finish(next, kLnP, kHighestPa, End::too_high);
      if (temperature(next) < coldest) return finish(next, kLnT, coldest, End::too_cold);
      path_.push_back(next);
      return {};
    }
    return End::stalled;
  }

  // A step along the tangent, holding the unknown that changes fastest.
  [[nodiscard]] Node predict(const Node& last, double pace) const {
    constexpr double kLongest[] = {0.25, 0.25, 0.03, 0.6};  // by Unknown
    const std::size_t wide = widest(last);
    const double difference = std::fabs(last.x[wide]);
    Node next = last;
    next.joined = true;
    double rate = 0;
    for (std::size_t i = 0; i < size; ++i) {
      const double longest = i < n ? 0.15 + 0.2 * std::fabs(last.x[i]) : kLongest[i - n];
      rate = std::max(rate, std::fabs(last.tangent[i]) / longest);
      if (std::fabs(last.tangent[i]) > std::fabs(last.tangent[next.held])) next.held = i;
    }
    double length = pace / rate;
    // Two equal phases solve the equations anywhere. Holding a difference rules them out, and a
    // critical point is crossed in one step between two nodes that are equally far from it.
    const double to_critical = -last.x[wide] / last.tangent[wide];
    if (difference < 0.5 && std::fabs(to_critical) < 20 * length) next.held = wide;
    if (to_critical > 0 && to_critical < 1.6 * length) {
      length = to_critical < 0.6 * length ? 2 * to_critical : to_critical - 0.5 * length;
      next.held = wide;
    }
    for (std::size_t i = 0; i < size; ++i) next.x[i] += length * last.tangent[i];
    return next;
  }

  // Bends a prediction as the last step bent. Across a critical point Newton's method needs that.
  [[nodiscard]] Node refined(const Node& guess) const {
    Node last = path_.back();
    if (!last.joined) return guess;
    const Node& before = path_[path_.size() - 2];
    last.held = guess.held;
    const double t =
        (guess.x[last.held] - before.x[last.held]) / (last.x[last.held] - before.x[last.held]);
    const Node bent = between(before, last, t);
    const bool plausible = t > 1 && separation(bent, guess) < 0.3 * separation(guess, last);
    Node next = guess;
    if (plausible) next.x = bent.x;
    return next;
  }

  // Drops what lies beyond the first point after node `sound` at which another phase forms, and
  // gives that phase and a node just past that point.
  std::pair<Incipient, Node> retreat(std::size_t sound) {
    while (sound + 2 < path_.size()) {
      const std::size_t middle = (sound + path_.size()) / 2;
      if (rival(path_[middle], Search::any).splits()) {
        path_.resize(middle + 1);
      } else {
        sound = middle;
      }
    }
    Node after = path_.back();
    Incipient phase = rival(after, Search::deepest);
    if (path_.size() == sound + 1) return {phase, after};
    path_.pop_back();
    const auto is_past = [&](const Node& node) {
      const Incipient there = rival_like(node, phase);
      if (there.splits()) std::tie(phase, after) = std::pair(there, node);
      return there.splits();
    };
    // The bisection follows one rival, so it is repeated if another was there before.
    for (int attempt = 0; attempt < 8; ++attempt) {
      while (path_.back().joined && is_past(path_.back())) path_.pop_back();
      const Node beyond = after;
      Node before = path_.back();
      double low = 0;
      double high = 1;
      for (int halving = 0; halving < 16; ++halving) {
        const double t = (low + high) / 2;
        Node middle = between(path_.back(), beyond, t);
        polish(middle, 1e-4);
        (is_past(middle) ? high : low) = t;
        if (low == t) before = middle;
      }
      if (low == 0) break;
      const Incipient earlier = rival(before, Search::deepest);
      if (!earlier.splits()) {
        path_.push_back(before);
        break;
      }
      std::tie(phase, after) = std::pair(earlier, before);
    }
    return {phase, after};
  }

  // Goes on along the boundary of the phase that has taken over.
  bool turn_corner(std::size_t sound) {
    const auto [phase, after] = retreat(sound);
    if (!phase.splits()) return false;
    // Its boundary may be steep in any unknown, so each is held in turn, and the nearest point
    // taken.
    Node guess = after;
    adopt(phase, guess);
    const double reach = std::min(0.1, 0.7 * std::fabs(guess.x[widest(guess)]));
    const auto distance = [&](const Node& node) {
      return std::fabs(value(node, kLnT) - value(guess, kLnT)) +
             std::fabs(value(node, kLnP) - value(guess, kLnP));
    };
    std::optional<Node> corner;
    for (const Unknown held : {kLnT, kLnP, kLnPacking}) {
      Node node = guess;
      node.held = n + held;
      if (solve(node) == 0 || separation(node, guess) > reach) continue;
      if (!corner || distance(node) < distance(*corner)) corner = node;
    }
    if (!corner) return false;
    // Both regions lie on the left, so the edge of the two together turns right.
    Vector& tangent = corner->tangent;
    const double turn =
        after.tangent[n + kLnT] * tangent[n + kLnP] - after.tangent[n + kLnP] * tangent[n + kLnT];
    for (std::size_t i = 0; i < size && turn > 0; ++i) tangent[i] = -tangent[i];
    path_.push_back(*corner);
    return true;
  }

  [[nodiscard]] Node where_equal(const Node& from, const Node& to, Unknown unknown,
                                 double target) const {
    return where(from, to, [&](const Node& node) { return value(node, unknown) - target; });
  }

  End finish(const Node& beyond, Unknown unknown, double limit, End end) {
    Node node = where_equal(path_.back(), beyond, unknown, std::log(limit));
    node.held = n + unknown;
    polish(node);
    node.held = beyond.held;
    path_.push_back(node);
    return end;
  }

  // Adds to the envelope any peak or critical point on the way to a node.
  void mark_way_to(const Node& next) {
    const Node last = envelope_.nodes.back();
    std::vector<Node> marks;
    const auto mark_peak = [&](Unknown unknown, std::optional<State>& peak, double State::* part) {
      const auto slope = [&](const Node& node) { return node.tangent[n + unknown]; };
      if (!(slope(last) > 0 && slope(next) <= 0)) return;
      marks.push_back(where(last, next, slope));
      polish(marks.back());
      const State state{pressure(marks.back()), temperature(marks.back())};
      if (!peak || state.*part > (*peak).*part) peak = state;
    };
    mark_peak(kLnT, envelope_.cricondentherm, &State::T_K);
    mark_peak(kLnP, envelope_.cricondenbar, &State::p_Pa);
    const std::size_t wide = widest(last);
    if (last.x[wide] * next.x[wide] < 0 && value(last, kContrast) * value(next, kContrast) < 0) {
      marks.push_back(where_equal(last, next, kContrast, 0));
      if (!envelope_.critical) {
        envelope_.critical = State{pressure(marks.back()), temperature(marks.back())};
      }
    }
    const auto way = [&](const Node& node) {
      return std::fabs(node.x[next.held] - last.x[next.held]);
    };
    std::sort(marks.begin(), marks.end(),
              [&](const Node& a, const Node& b) { return way(a) < way(b); });
    envelope_.nodes.insert(envelope_.nodes.end(), marks.begin(), marks.end());
  }

  std::vector<Node> path_;
  Envelope envelope_;
};

}  // namespace

bool Envelope::is_well_clear_of(const State& state, std::size_t components) const {
  if (end == End::stalled || !cricondentherm) return false;
  const auto at = [&](std::size_t k, Unknown unknown) { return nodes[k].x[components + unknown]; };
  const double ln_t = std::log(state.T_K);
  const double ln_p = std::log(state.p_Pa);
  // Colder than its end, the curve says nothing.
  if (ln_t < at(nodes.size() - 1, kLnT) + 0.02) return false;
  for (std::size_t k = 1; k < nodes.size(); ++k) {
    const double from = at(k - 1, kLnT);
    const double to = at(k, kLnT);
    const bool beside = ln_t > std::min(from, to) - 0.01 && ln_t < std::max(from, to) + 0.01;
    if (beside && ln_p < std::max(at(k - 1, kLnP), at(k, kLnP)) + 0.03) return false;
  }
  return true;
}

Envelope trace_envelope(const Mixture& mixture) { return Tracer(mixture).trace(); }

std::vector<CurvePoint> curve_of(const Mixture& mixture, const Envelope& envelope) {
  const Boundary boundary(mixture);
  std::vector<CurvePoint> curve;
  const auto point_of = [&](const Node& node) {
    return CurvePoint{boundary.pressure(node), boundary.temperature(node),
                      boundary.value(node, kContrast) > 0};
  };
  // As a share of a plot that reaches up to the cricondenbar, and is about as wide as T/2.
  const auto bulge = [&](const CurvePoint& from, const CurvePoint& middle, const CurvePoint& to) {
    const double height = std::max(middle.p_Pa, envelope.cricondenbar.value_or(State{}).p_Pa);
    const auto x = [&](const CurvePoint& point) { return 2 * (point.T_K - from.T_K) / middle.T_K; };
    const auto y = [&](const CurvePoint& point) { return (point.p_Pa - from.p_Pa) / height; };
    return std::fabs(x(middle) * y(to) - y(middle) * x(to)) / std::hypot(x(to), y(to));
  };
  for (std::size_t k = 0; k < envelope.nodes.size(); ++k) {
    const Node& node = envelope.nodes[k];
    const CurvePoint end = point_of(node);
    if (node.joined && boundary.separation(envelope.nodes[k - 1], node) > 1e-3) {
      Node middle = boundary.between(envelope.nodes[k - 1], node, 0.5);
      if (bulge(curve.back(), point_of(middle), end) > 1e-3) {
        boundary.polish(middle, 3e-3);
        curve.push_back(point_of(middle));
      }
    }
    curve.push_back(end);
  }
  return curve;
}

}  // namespace zgas::detail::phases
