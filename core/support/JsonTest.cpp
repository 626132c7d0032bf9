#include "core/support/Testing.hpp"

namespace vofcheck {

TEST(Json, ReadsFilesAsPeopleSaveThem) {
    const std::string clean = "{\n\"steps\": [1, 2],\n\"name\": \"a//b\"\n}\n";
    for (const std::string& saved : {"\xEF\xBB\xBF" + clean, asUtf16(clean), asUtf16(clean, true),
                                     replaced(clean, "\n", "\r\n"), "// why\n/* and\nwhy */" + clean + "// end"}) {
        EXPECT_EQ(parseJson(saved, "file"), Json({{"steps", {1, 2}}, {"name", "a//b"}})) << saved;
    }
}

TEST(Json, NamesWhatIsWrong) {
    const auto refusal = [](const std::string& text) { return refusalOf([&] { parseJson(text, "file"); }); };
    EXPECT_THAT(refusal(R"({"a": 1, "A": 2})"), HasSubstr("duplicate key \"A\""));
    EXPECT_THAT(refusal(" \n"), HasSubstr("empty"));
    EXPECT_THAT(refusal("{\n\"a\" 1}"), HasSubstr("line 2"));
    EXPECT_THAT(refusal("\"caf\xE9\""), HasSubstr("Save it as UTF-8"));
    EXPECT_THAT(refusal(std::string(1000000, '[')), HasSubstr("limit of 32"));
}

TEST(Json, RefusesAFileOverItsLimit) {
    const TemporaryFolder folder;
    writeFile(folder.path() / "big", "{}");
    fs::resize_file(folder.path() / "big", 5 * megabyte);
    EXPECT_THAT(refusalOf([&] { readJson(folder.path() / "big"); }), HasSubstr("limit"));
}

TEST(Json, AnyCutIsRefusedWithAMessage) {
    const std::string text = R"({"matrix": [{"case": "dréplet", /* c */ "steps": 1e3}]})";
    for (std::size_t length = 0; length < text.size(); ++length) {
        EXPECT_THROW(parseJson(text.substr(0, length), "file"), InputError) << length;
    }
}

TEST(Json, WhatIsWrittenReadsBackExactly) {
    std::mt19937 random(1);
    for (int trial = 0; trial < 200; ++trial) {
        const std::string text = randomText(random, {"\"", "\\", "\n", "é", "//", "/*", "a", "\t"}, 8);
        const double number = std::ldexp(static_cast<double>(random()), static_cast<int>(random() % 200) - 100);
        const Json value{{"key" + text, Json::array({text, Json{{"numbers", {number, -number}}}})}};
        EXPECT_EQ(parseJson(formatJson(value), "file"), value);
    }
}

} // namespace vofcheck
