#include "formats/structured/xml_events.h"

#include <expat.h>

#include <algorithm>
#include <cstring>
#include <exception>
#include <memory>
#include <utility>

#include "formats/text/strings.h"

namespace flock::formats {
namespace {

std::string_view local_name(std::string_view name) {
  return name.substr(name.rfind(':') + 1);
}

/// Gives Expat its memory, within the limit: it keeps every name that it meets, and all the
/// attributes of an element. Its allocator takes no context, so the thread's newest heap serves.
class ExpatHeap {
 public:
  /// A refusal is left in `failure`.
  ExpatHeap(File& file, std::exception_ptr& failure)
      : file_(file), failure_(failure), outer_(std::exchange(newest, this)) {}
  ~ExpatHeap() { newest = outer_; }
  ExpatHeap(const ExpatHeap&) = delete;
  ExpatHeap& operator=(const ExpatHeap&) = delete;

  static XML_Parser create_parser(const char* encoding) {
    constexpr XML_Memory_Handling_Suite kSuite = {allocate, reallocate, release};
    return XML_ParserCreate_MM(encoding, &kSuite, nullptr);
  }

 private:
  struct alignas(std::max_align_t) Header {
    std::size_t size;
  };

  /// With what the system's allocator adds.
  static std::size_t cost_of(std::size_t size) { return size + 2 * sizeof(Header); }

  static void* allocate(std::size_t size) noexcept {
    try {
      newest->file_.reserve(Use::kParser, newest->bytes_ + cost_of(size));
      auto* const header = new (::operator new(sizeof(Header) + size)) Header{size};
      newest->bytes_ += cost_of(size);
      return header + 1;
    } catch (...) {
      if (!newest->failure_) newest->failure_ = std::current_exception();
      return nullptr;
    }
  }

  static void* reallocate(void* block, std::size_t size) noexcept {
    void* const moved = allocate(size);
    if (moved == nullptr || block == nullptr) return moved;
    std::memcpy(moved, block, std::min(size, (static_cast<Header*>(block) - 1)->size));
    release(block);
    return moved;
  }

  static void release(void* block) noexcept {
    if (block == nullptr) return;
    Header* const header = static_cast<Header*>(block) - 1;
    newest->bytes_ -= cost_of(header->size);
    ::operator delete(header);
  }

  static inline thread_local ExpatHeap* newest = nullptr;

  File& file_;
  std::exception_ptr& failure_;
  ExpatHeap* outer_;  ///< A progress handler may parse a file of its own.
  std::size_t bytes_ = 0;
};

class XmlScan {
 public:
  XmlScan(File& file, XmlHandler& handler)
      : file_(file),
        handler_(handler),
        text_(trim(file.text)),
        heap_(file, failure_),
        // The text is UTF-8 by now, whatever it declares.
        parser_(ExpatHeap::create_parser("UTF-8"), XML_ParserFree) {
    if (failure_) std::rethrow_exception(failure_);
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), on_open, on_close);
    XML_SetCharacterDataHandler(parser_.get(), on_text);
    XML_SetStartDoctypeDeclHandler(parser_.get(), on_doctype);
    XML_SetSkippedEntityHandler(parser_.get(), on_unknown_entity);
  }

  void run() {
    // Expat reads an unfinished token again with each piece, so the pieces are few.
    const std::size_t piece = std::max<std::size_t>(text_.size() / 16, 1 << 16);
    for (std::string_view rest = text_;; rest.remove_prefix(piece)) {
      const bool is_last = rest.size() <= piece;
      const auto size = static_cast<int>(std::min(rest.size(), piece));
      if (XML_Parse(parser_.get(), rest.data(), size, is_last ? 1 : 0) != XML_STATUS_OK || failure_)
        fail();
      if (is_last) return;
    }
  }

 private:
  [[noreturn]] void fail() const {
    if (failure_) std::rethrow_exception(failure_);
    const XML_Error code = XML_GetErrorCode(parser_.get());
    if (code == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    if (code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN) {
      file_.refuse(place(), "ends in the middle of the XML; the file is cut short");
    }
    file_.refuse(place(),
                 "is not valid XML: " + std::string(XML_ErrorString(code)) + "; correct it");
  }

  [[nodiscard]] const char* place() const {
    const auto index = std::max<XML_Index>(XML_GetCurrentByteIndex(parser_.get()), 0);
    return text_.data() + std::min<std::size_t>(index, text_.size());
  }

  /// No exception may pass through Expat's frames.
  template <class Body>
  static void handle(void* data, const Body& body) {
    auto& scan = *static_cast<XmlScan*>(data);
    if (scan.failure_) return;
    try {
      scan.file_.tick();
      body(scan);
    } catch (...) {
      scan.failure_ = std::current_exception();
      XML_StopParser(scan.parser_.get(), XML_FALSE);
    }
  }

  static void XMLCALL on_open(void* data, const char* name, const char** attributes) {
    handle(data, [&](XmlScan& scan) {
      scan.file_.require_depth(scan.place(), ++scan.depth_);
      for (const char** text = attributes; *text != nullptr; ++text) {
        scan.file_.reserve_text(std::strlen(*text));
      }
      scan.handler_.open({scan.place(), local_name(name), attributes});
    });
  }

  static void XMLCALL on_close(void* data, const char* name) {
    handle(data, [&](XmlScan& scan) {
      --scan.depth_;
      scan.handler_.close(local_name(name));
    });
  }

  static void XMLCALL on_text(void* data, const char* text, int size) {
    handle(data, [&](XmlScan& scan) {
      scan.handler_.text({text, static_cast<std::size_t>(size)});
    });
  }

  static void XMLCALL on_doctype(void* data, const char* /*name*/, const char* /*system_id*/,
                                 const char* /*public_id*/, int has_declarations) {
    handle(data, [&](XmlScan& scan) {
      if (has_declarations == 0) return;
      scan.file_.refuse(
          scan.place(),
          "has a DOCTYPE with declarations, and entities are never expanded; remove it");
    });
  }

  static void XMLCALL on_unknown_entity(void* data, const char* name, int /*is_parameter*/) {
    handle(data, [&](XmlScan& scan) {
      scan.file_.refuse(scan.place(), "uses the entity " + shown(name) +
                                          ", and none is loaded from outside; write out its text");
    });
  }

  File& file_;
  XmlHandler& handler_;
  std::string_view text_;
  std::exception_ptr failure_;
  ExpatHeap heap_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  std::size_t depth_ = 0;
};

}  // namespace

std::string_view XmlTag::operator[](std::string_view attribute) const {
  for (const char* const* pair = attributes; *pair != nullptr; pair += 2) {
    if (pair[0] == attribute) return pair[1];
  }
  return "";
}

void scan_xml(File& file, XmlHandler& handler) {
  XmlScan(file, handler).run();
}

}  // namespace flock::formats
