// The C++ reader that the benchmarks compare the library with. It is what a careful C++ programmer would write to read AUX_CAL:
// pugixml for the tree, and fast_float for the numbers.
// It checks only that the XML is well-formed and that every word is a number, and expands no references.
#include <fast_float/fast_float.h>
#include <malloc.h>
#include <pugixml.hpp>

#include <cstring>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

struct Pattern {
    double increment;
    std::vector<double> values;
};

struct Record {
    std::string swath, polarisation;
    double near_range, far_range;
    Pattern elevation, azimuth, element;
    double constant, noise;
};

// This stops glibc from returning the heap to the system after each read, which would make the next read pay for page faults.
const bool keeps_heap = mallopt(M_TRIM_THRESHOLD, 256 << 20) && mallopt(M_MMAP_THRESHOLD, 32 << 20);

const char* skip_spaces(const char* text, const char* end) {
    while (text < end && static_cast<unsigned char>(*text) <= ' ') ++text;
    return text;
}

const char* parse_number(const char* text, const char* end, double& value) {
    // fast_float does not accept a leading plus sign.
    const char* start = *text == '+' ? text + 1 : text;
    auto result = fast_float::from_chars(start, end, value);
    if (result.ec != std::errc()) throw std::runtime_error("not a number");
    return result.ptr;
}

double read_scalar(pugi::xml_node parent, const char* name) {
    const char* text = parent.child_value(name);
    const char* end = text + std::strlen(text);
    double value;
    parse_number(skip_spaces(text, end), end, value);
    return value;
}

Pattern read_pattern(pugi::xml_node node, const char* increment_name, unsigned numbers_per_value) {
    Pattern pattern{read_scalar(node, increment_name), {}};
    pugi::xml_node values = node.child("values");
    pattern.values.reserve(values.attribute("count").as_uint() * numbers_per_value);
    const char* text = values.child_value();
    const char* end = text + std::strlen(text);
    text = skip_spaces(text, end);
    while (text < end) {
        double value;
        text = parse_number(text, end, value);
        pattern.values.push_back(value);
        text = skip_spaces(text, end);
    }
    return pattern;
}

std::vector<Record> read_records(const char* xml, size_t length) {
    pugi::xml_document document;
    if (!document.load_buffer(xml, length, pugi::parse_minimal, pugi::encoding_utf8)) throw std::runtime_error("not XML");
    pugi::xml_node root = document.document_element();
    // Only version 2.10 has the attribute, and its elevation values are pairs of I and Q.
    unsigned numbers_per_value = root.attribute("schemaVersion") ? 2 : 1;
    std::vector<Record> records;
    for (pugi::xml_node node : root.child("calibrationParamsList").children("calibrationParams")) {
        pugi::xml_node elevation = node.child("elevationAntennaPattern");
        records.push_back({
            node.child_value("swath"),
            node.child_value("polarisation"),
            read_scalar(elevation, "beamNominalNearRange"),
            read_scalar(elevation, "beamNominalFarRange"),
            read_pattern(elevation, "elevationAngleIncrement", numbers_per_value),
            read_pattern(node.child("azimuthAntennaPattern"), "azimuthAngleIncrement", 1),
            read_pattern(node.child("azimuthAntennaElementPattern"), "azimuthAngleIncrement", 1),
            read_scalar(node, "absoluteCalibrationConstant"),
            read_scalar(node, "noiseCalibrationFactor"),
        });
    }
    return records;
}

std::vector<double> flatten(const std::vector<Record>& records) {
    std::vector<double> numbers;
    for (const Record& record : records) {
        numbers.insert(numbers.end(), {record.near_range, record.far_range});
        for (const Pattern* pattern : {&record.elevation, &record.azimuth, &record.element}) {
            numbers.push_back(pattern->increment);
            numbers.insert(numbers.end(), pattern->values.begin(), pattern->values.end());
        }
        numbers.insert(numbers.end(), {record.constant, record.noise});
    }
    return numbers;
}

}  // namespace

// Reads a file. If the capacity is 0, it returns the number of records. Otherwise it copies every number to the given array, and
// returns how many there are. It returns -1 if the file cannot be read or the array is too small.
extern "C" long read_calibration(const char* xml, size_t length, double* numbers, size_t capacity) {
    try {
        std::vector<Record> records = read_records(xml, length);
        if (capacity == 0) return static_cast<long>(records.size());
        std::vector<double> all = flatten(records);
        if (all.size() > capacity) return -1;
        std::memcpy(numbers, all.data(), all.size() * sizeof(double));
        return static_cast<long>(all.size());
    } catch (const std::exception&) {
        return -1;
    }
}
