// An Oclgrind plugin for launches of one group. For each it prints the instructions and global loads of the busiest thread and
// of all, the barriers, and the longest path: the sum, over the spans between barriers, of the most instructions on any thread.
#include <algorithm>
#include <cstdio>
#include <map>

#include <oclgrind/Context.h>
#include <oclgrind/Memory.h>
#include <oclgrind/Plugin.h>
#include <oclgrind/WorkItem.h>

using namespace oclgrind;

class Counts : public Plugin {
  using PerThread = std::map<size_t, long>;
  PerThread instructions, loads, inSpan;
  long barriers = 0, path = 0;

  void endSpan() {
    long most = 0;
    for (auto [thread, count] : inSpan) most = std::max(most, count);
    path += most;
    inSpan.clear();
  }

  static void print(const PerThread& counts) {
    long busiest = 0, all = 0;
    for (auto [thread, count] : counts) {
      busiest = std::max(busiest, count);
      all += count;
    }
    std::printf(" %ld %ld", busiest, all);
  }

 public:
  explicit Counts(const Context* context) : Plugin(context) {}

  bool isThreadSafe() const override { return false; }

  void instructionExecuted(const WorkItem* thread, const llvm::Instruction*, const TypedValue&) override {
    instructions[thread->getGlobalIndex()]++;
    inSpan[thread->getGlobalIndex()]++;
  }

  void memoryLoad(const Memory* memory, const WorkItem* thread, size_t, size_t) override {
    if (memory->getAddressSpace() == AddrSpaceGlobal) loads[thread->getGlobalIndex()]++;
  }

  void workGroupBarrier(const WorkGroup*, uint32_t) override {
    barriers++;
    endSpan();
  }

  void kernelEnd(const KernelInvocation*) override {
    endSpan();
    std::printf("launch");
    print(instructions);
    print(loads);
    std::printf(" %ld %ld\n", barriers, path);
    std::fflush(stdout);
    instructions.clear();
    loads.clear();
    barriers = 0;
    path = 0;
  }
};

static Counts* counts;

extern "C" void initializePlugins(Context* context) { context->registerPlugin(counts = new Counts(context)); }

extern "C" void releasePlugins(Context* context) {
  context->unregisterPlugin(counts);
  delete counts;
}
