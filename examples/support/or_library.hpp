// Reads a job shop in the text format of the OR-Library: a line with the numbers of jobs and
// machines, then a line for each job with a machine and a duration for each step. Machines count
// from 0, and `#` starts a comment.
#pragma once

#include <ladder/io/text.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "support/number.hpp"

namespace support {

struct Step {
  std::size_t machine;
  ladder::Int duration;
};

struct JobShop {
  std::size_t machines = 0;
  std::vector<std::vector<Step>> jobs;
  ladder::Int total_duration = 0;
};

/// Throws `InputError`, naming the line, if the file is malformed.
inline JobShop read_job_shop(const std::string& path) {
  std::istringstream text(ladder::read_text_file(path));
  JobShop shop;
  std::size_t job_count = 0;
  std::string line;
  for (std::size_t line_number = 1; std::getline(text, line); ++line_number) {
    std::istringstream content(line.substr(0, line.find('#')));
    std::vector<std::string> words;
    for (std::string word; content >> word;) words.push_back(word);
    if (words.empty()) continue;

    const std::string place = path + ":" + std::to_string(line_number) + ": ";
    const auto count = [&](std::size_t i, const char* what, ladder::Int least, std::size_t most) {
      return static_cast<std::size_t>(
          number(words[i], place + what, least, static_cast<ladder::Int>(most)));
    };
    if (job_count == 0) {
      if (words.size() != 2) {
        throw ladder::InputError(
            place + "expected the numbers of jobs and machines; a comment starts with #");
      }
      job_count = count(0, "the number of jobs", 1, 1000);
      shop.machines = count(1, "the number of machines", 1, 1000);
      continue;
    }
    if (shop.jobs.size() == job_count) {
      throw ladder::InputError(place + "there is text after the last job");
    }
    if (words.size() != 2 * shop.machines) {
      throw ladder::InputError(place + "a job needs " + std::to_string(2 * shop.machines) +
                               " numbers, but this line has " + std::to_string(words.size()));
    }
    std::vector<Step>& job = shop.jobs.emplace_back();
    for (std::size_t i = 0; i < words.size(); i += 2) {
      job.push_back({count(i, "a machine", 0, shop.machines - 1),
                     number(words[i + 1], place + "a duration", 0)});
      shop.total_duration += job.back().duration;
    }
  }
  if (job_count == 0) throw ladder::InputError(path + ": there is no job shop in this file");
  if (shop.jobs.size() < job_count) {
    throw ladder::InputError(path + ": the file ends after " + std::to_string(shop.jobs.size()) +
                             " of " + std::to_string(job_count) + " jobs");
  }
  return shop;
}

}  // namespace support
