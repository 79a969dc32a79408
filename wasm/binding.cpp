#include <emscripten.h>

#include <cstddef>

#include "json/engine.hpp"
#include "memory_reserve.hpp"

// clang-format off
EM_JS(void, attachBytes, (const void* first, std::size_t count), {
  Module["onAttachment"](HEAPU8.slice(first >>> 0, (first >>> 0) + (count >>> 0)).buffer);
});
EM_JS(void, sendText, (const char* first, std::size_t count), {
  Module["onEvent"](HEAPU8.subarray(first >>> 0, (first >>> 0) + (count >>> 0)));
});
// clang-format on

namespace {

class JavaScriptSink final : public lamella::EventSink {
 public:
  void attach(std::span<const std::byte> bytes) override {
    attachBytes(bytes.data(), bytes.size());
  }
  void send(const std::string& event) override { sendText(event.data(), event.size()); }
};

}  // namespace

/// `text` holds the request and then the model, in UTF-8.
extern "C" EMSCRIPTEN_KEEPALIVE void handle(const char* text, std::size_t requestBytes,
                                            std::size_t modelBytes) {
  const MemoryReserve reserve;
  JavaScriptSink sink;
  lamella::handleRequest({text, requestBytes}, {text + requestBytes, modelBytes}, sink);
}
