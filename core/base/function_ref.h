#pragma once

namespace flock {

/// A view of something to call, which must outlive it. Unlike std::function it never allocates.
template <class... Arguments>
class FunctionRef {
 public:
  FunctionRef() = default;

  template <class Callable>
  explicit FunctionRef(const Callable* callable)
      : callable_(callable), call_([](const void* target, Arguments... arguments) {
          (*static_cast<const Callable*>(target))(arguments...);
        }) {}

  void operator()(Arguments... arguments) const { call_(callable_, arguments...); }

 private:
  const void* callable_ = nullptr;
  void (*call_)(const void* target, Arguments... arguments) = nullptr;
};

}  // namespace flock
