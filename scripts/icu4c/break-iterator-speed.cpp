// Times ICU4C's next() loop. The arguments are the seconds to measure for, a locale, and the kinds.
// Standard input holds paragraphs in UTF-8, with NUL between them. For each kind it prints the CPU milliseconds of each pass
// as a JSON array.
#include <chrono>
#include <ctime>
#include <iostream>
#include <memory>
#include <string>
#include <unicode/brkiter.h>
#include <vector>

using Clock = std::chrono::steady_clock;

static volatile long sink;

static icu::BreakIterator *iteratorFor(const std::string &kind, const icu::Locale &locale, UErrorCode &status) {
  if (kind == "grapheme") return icu::BreakIterator::createCharacterInstance(locale, status);
  if (kind == "word") return icu::BreakIterator::createWordInstance(locale, status);
  if (kind == "sentence") return icu::BreakIterator::createSentenceInstance(locale, status);
  if (kind == "line") return icu::BreakIterator::createLineInstance(locale, status);
  status = U_ILLEGAL_ARGUMENT_ERROR;
  return nullptr;
}

// The CPU milliseconds of each pass in `seconds`, and of at least five.
static std::vector<double> timePasses(icu::BreakIterator &iterator, const std::vector<icu::UnicodeString> &paragraphs,
                                      double seconds) {
  std::vector<double> times;
  const auto deadline = Clock::now() + std::chrono::duration<double>(seconds);
  while (times.size() < 5 || Clock::now() < deadline) {
    const std::clock_t start = std::clock();
    long count = 0;
    for (const auto &paragraph : paragraphs) {
      iterator.setText(paragraph);
      while (iterator.next() != icu::BreakIterator::DONE) count++;
    }
    sink = count;
    times.push_back(1000.0 * (std::clock() - start) / CLOCKS_PER_SEC);
  }
  return times;
}

int main(int count, char **arguments) {
  const double seconds = std::stod(arguments[1]);
  std::vector<icu::UnicodeString> paragraphs;
  for (std::string text; std::getline(std::cin, text, '\0');) paragraphs.push_back(icu::UnicodeString::fromUTF8(text));

  for (int argument = 3; argument < count; argument++) {
    UErrorCode status = U_ZERO_ERROR;
    const std::unique_ptr<icu::BreakIterator> iterator(iteratorFor(arguments[argument], arguments[2], status));
    if (U_FAILURE(status)) {
      std::cerr << arguments[argument] << ": " << u_errorName(status) << '\n';
      return 1;
    }
    timePasses(*iterator, paragraphs, seconds / 4);
    char separator = '[';
    for (const double time : timePasses(*iterator, paragraphs, seconds)) {
      std::cout << separator << time;
      separator = ',';
    }
    std::cout << "]\n";
  }
}
