#include "run.hpp"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <cstring>
#include <exception>
#include <thread>
#include <vector>

namespace zgas::detail {
namespace {

template <class Visit>
void for_each_operand(Arrays& arrays, const Visit& visit) {
  for (Operand& operand : arrays.inputs) {
    if (operand.data != nullptr) visit(operand);
  }
  for (Operand& operand : arrays.outputs) {
    if (operand.data != nullptr) visit(operand);
  }
}

// Merges the dimensions that every operand walks as one. At least one dimension remains.
void coalesce(Arrays& arrays) {
  std::size_t kept = 0;
  for (std::size_t axis = 0; axis < arrays.dimensions; ++axis) {
    const std::size_t length = arrays.shape[axis];
    if (length == 1) continue;
    bool merge = kept > 0;
    for_each_operand(arrays, [&](const Operand& operand) {
      merge = merge && operand.strides[kept - 1] ==
                           operand.strides[axis] * static_cast<std::ptrdiff_t>(length);
    });
    if (!merge) arrays.shape[kept++] = 1;
    arrays.shape[kept - 1] *= length;
    for_each_operand(arrays,
                     [&](Operand& operand) { operand.strides[kept - 1] = operand.strides[axis]; });
  }
  if (kept == 0) {
    arrays.shape[kept++] = 1;
    for_each_operand(arrays, [](Operand& operand) { operand.strides[0] = 0; });
  }
  arrays.dimensions = kept;
}

bool is_constant(const Arrays& arrays, const Operand& operand) {
  return std::all_of(operand.strides, operand.strides + arrays.dimensions,
                     [](std::ptrdiff_t stride) { return stride == 0; });
}

// Whether a kernel can use the array where it lies.
bool is_plain(const Arrays& arrays, const Operand& operand) {
  if (operand.element != Element::float64 ||
      reinterpret_cast<std::uintptr_t>(operand.data) % alignof(double) != 0) {
    return false;
  }
  std::ptrdiff_t expected = sizeof(double);
  for (std::size_t axis = arrays.dimensions; axis-- > 0;) {
    if (arrays.shape[axis] > 1 && operand.strides[axis] != expected) return false;
    expected *= static_cast<std::ptrdiff_t>(arrays.shape[axis]);
  }
  return true;
}

// Calls visit(address, i) for the elements first + i, i < n, in C order.
template <class Visit>
void walk(const Arrays& arrays, const Operand& operand, std::size_t first, std::size_t n,
          const Visit& visit) {
  const std::size_t inner = arrays.dimensions - 1;
  const std::ptrdiff_t stride = operand.strides[inner];
  for (std::size_t done = 0; done < n;) {
    std::size_t rest = first + done;
    const std::size_t count = std::min(n - done, arrays.shape[inner] - rest % arrays.shape[inner]);
    char* address = operand.data;
    for (std::size_t axis = arrays.dimensions; axis-- > 0; rest /= arrays.shape[axis]) {
      address += static_cast<std::ptrdiff_t>(rest % arrays.shape[axis]) * operand.strides[axis];
    }
    for (std::size_t i = 0; i < count; ++i)
      visit(address + static_cast<std::ptrdiff_t>(i) * stride, done + i);
    done += count;
  }
}

template <class T>
void gather_as(const Arrays& arrays, const Operand& operand, std::size_t first, std::size_t n,
               double* to) {
  walk(arrays, operand, first, n, [to](const char* address, std::size_t i) {
    T value;
    std::memcpy(&value, address, sizeof value);
    to[i] = static_cast<double>(value);
  });
}

constexpr decltype(&gather_as<double>) kGather[] = {
    gather_as<double>, gather_as<float>, gather_as<std::int64_t>, gather_as<std::int32_t>};

// One thread's buffers.
class Worker {
 public:
  Worker(KernelFunction* kernel, const Job& job, const Arrays& arrays, std::size_t size)
      : kernel_(kernel), job_(job), arrays_(arrays) {
    for (std::size_t k = 0; k < kMaxInputs; ++k) {
      const Operand& input = arrays.inputs[k];
      in_access_[k] = access(input);
      if (in_access_[k] == Access::copied && is_constant(arrays, input)) {
        gather(k, 0, std::min(size, kBlock));
        in_access_[k] = Access::ready;
      }
    }
    for (std::size_t k = 0; k < kMaxOutputs; ++k) out_access_[k] = access(arrays.outputs[k]);
  }

  void run(std::size_t first, std::size_t last, Tally& tally) {
    for (; first < last; first += kBlock) run_block(first, std::min(kBlock, last - first), tally);
  }

 private:
  enum class Access : unsigned char { none, direct, copied, ready };

  [[nodiscard]] Access access(const Operand& operand) const {
    if (operand.data == nullptr) return Access::none;
    if (operand.discarded) return Access::ready;
    return is_plain(arrays_, operand) ? Access::direct : Access::copied;
  }

  static double* address(Access access, const Operand& operand, std::size_t first, double* buffer) {
    if (access == Access::none) return nullptr;
    return access == Access::direct ? reinterpret_cast<double*>(operand.data) + first : buffer;
  }

  void gather(std::size_t k, std::size_t first, std::size_t n) {
    const Operand& input = arrays_.inputs[k];
    kGather[static_cast<int>(input.element)](arrays_, input, first, n, in_buffers_[k]);
  }

  void run_block(std::size_t first, std::size_t n, Tally& tally) {
    const double* in[kMaxInputs];
    double* out[kMaxOutputs];
    for (std::size_t k = 0; k < kMaxInputs; ++k) {
      if (in_access_[k] == Access::copied) gather(k, first, n);
      in[k] = address(in_access_[k], arrays_.inputs[k], first, in_buffers_[k]);
    }
    for (std::size_t k = 0; k < kMaxOutputs; ++k) {
      out[k] = address(out_access_[k], arrays_.outputs[k], first, out_buffers_[k]);
    }
    kernel_(job_, n, in, out, tally);
    for (std::size_t k = 0; k < kMaxOutputs; ++k) {
      if (out_access_[k] != Access::copied) continue;
      walk(arrays_, arrays_.outputs[k], first, n,
           [&](char* to, std::size_t i) { std::memcpy(to, out[k] + i, sizeof(double)); });
    }
  }

  KernelFunction* kernel_;
  const Job& job_;
  const Arrays& arrays_;
  Access in_access_[kMaxInputs];
  Access out_access_[kMaxOutputs];
  double in_buffers_[kMaxInputs][kBlock];
  double out_buffers_[kMaxOutputs][kBlock];
};

// Only the dimensions in use are copied: the rest is kilobytes.
void copy(const Arrays& from, Arrays& to) {
  const auto copy_operand = [&](const Operand& source, Operand& target) {
    if (source.data == nullptr) return;
    target.data = source.data;
    target.element = source.element;
    target.discarded = source.discarded;
    std::copy_n(source.strides, from.dimensions, target.strides);
  };
  to.dimensions = from.dimensions;
  std::copy_n(from.shape, from.dimensions, to.shape);
  for (std::size_t k = 0; k < kMaxInputs; ++k) copy_operand(from.inputs[k], to.inputs[k]);
  for (std::size_t k = 0; k < kMaxOutputs; ++k) copy_operand(from.outputs[k], to.outputs[k]);
}

struct Span {
  std::uintptr_t first, last;
};

Span span_of(const Arrays& arrays, const Operand& operand) {
  const auto start = reinterpret_cast<std::uintptr_t>(operand.data);
  Span span{start, start + sizeof(double) - 1};
  for (std::size_t axis = 0; axis < arrays.dimensions; ++axis) {
    const auto reach = operand.strides[axis] * static_cast<std::ptrdiff_t>(arrays.shape[axis] - 1);
    (reach < 0 ? span.first : span.last) += static_cast<std::uintptr_t>(reach);
  }
  return span;
}

}  // namespace

std::size_t size_of(const Arrays& arrays) {
  std::size_t size = 1;
  for (std::size_t axis = 0; axis < arrays.dimensions; ++axis) size *= arrays.shape[axis];
  return size;
}

bool may_overwrite(const Arrays& arrays) {
  const auto overlap = [&](const Operand& a, const Operand& b) {
    if (a.data == nullptr || b.data == nullptr) return false;
    const Span first = span_of(arrays, a);
    const Span second = span_of(arrays, b);
    return first.first <= second.last && second.first <= first.last;
  };
  for (const Operand& output : arrays.outputs) {
    for (const Operand& input : arrays.inputs) {
      // Each point is read before it is written, so the very same array is safe.
      if (overlap(input, output) &&
          !(input.data == output.data && input.element == output.element &&
            std::equal(input.strides, input.strides + arrays.dimensions, output.strides))) {
        return true;
      }
    }
    for (const Operand* other = arrays.outputs; other != &output; ++other) {
      if (overlap(*other, output)) return true;
    }
  }
  return false;
}

Tally run(const Kernel& kernel, Level level, Job job, const Arrays& given,
          std::size_t threads) noexcept {
  const std::size_t size = size_of(given);
  if (size == 0) return {};
  Arrays arrays;
  copy(given, arrays);
  coalesce(arrays);
  for (std::size_t k = 0; k < kMaxInputs; ++k) {
    const Operand& input = arrays.inputs[k];
    if (input.data != nullptr && is_constant(arrays, input)) job.constant_inputs |= 1U << k;
  }
  threads = std::max<std::size_t>(std::min(threads, size / kernel.grain), 1);

  // Threads take chunks as they come free. Long chunks keep them out of each other's huge pages.
  const std::size_t chunk =
      threads == 1 ? size : std::min<std::size_t>(size / (threads * 8 * kBlock) + 1, 2048) * kBlock;
  std::atomic<std::size_t> next{0};
  const auto work = [&](Tally& result) {
    const QuietFloats quiet;
    Worker worker(build_for(kernel, level, size), job, arrays, size);
    Tally tally;
    for (std::size_t first = next.fetch_add(chunk); first < size; first = next.fetch_add(chunk)) {
      worker.run(first, std::min(first + chunk, size), tally);
    }
    result = tally;
  };

  // No pool outlives the call, so there is nothing for fork to break.
  std::vector<Tally> tallies;
  std::vector<std::thread> helpers;
  try {
    tallies.resize(threads - 1);
    for (Tally& tally : tallies) helpers.emplace_back([&work, &tally] { work(tally); });
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): fewer threads do the same work
  }
  Tally total;
  work(total);
  for (std::thread& helper : helpers) helper.join();
  for (const Tally& tally : tallies) add(total, tally);
  return total;
}

}  // namespace zgas::detail
