#include <algorithm>
#include <array>
#include <cassert>

#include "talus/core/text.hpp"
#include "talus/gpu/shader_library.hpp"

namespace talus::gpu {
namespace {

Result<> appendFile(std::span<const EmbeddedFile> files, std::string_view name,
                    std::vector<std::string_view>& seen, std::string& source) {
    if (std::count(seen.begin(), seen.end(), name) > 0) return {};
    seen.push_back(name);
    const EmbeddedFile* file = findEmbedded(files, name);
    if (file == nullptr) return fail("there is no shader file {}", name);

    const auto number = file - files.data();
    source += fmt::format("#line 1 {}\n", number);
    int lineNumber = 0;
    for (const std::string_view line : split(file->bytes, '\n')) {
        ++lineNumber;
        if (line.starts_with("#include \"")) {
            TALUS_TRY(appendFile(files, split(line, '"')[1], seen, source));
            source += fmt::format("#line {} {}\n", lineNumber + 1, number);
        } else {
            source.append(line).push_back('\n');
        }
    }
    return {};
}

GLenum stageOf(std::string_view name) {
    if (name.ends_with(".vert")) return GL_VERTEX_SHADER;
    if (name.ends_with(".tesc")) return GL_TESS_CONTROL_SHADER;
    if (name.ends_with(".tese")) return GL_TESS_EVALUATION_SHADER;
    if (name.ends_with(".geom")) return GL_GEOMETRY_SHADER;
    return GL_FRAGMENT_SHADER;
}

using Log = std::array<char, 2048>;

}  // namespace

Result<std::string> expandShader(std::span<const EmbeddedFile> files, std::string_view name,
                                 const std::vector<std::string>& defines) {
    std::string source = "#version 410 core\n";
    for (const std::string& define : defines) source += fmt::format("#define {}\n", define);
    std::vector<std::string_view> seen;
    TALUS_TRY(appendFile(files, name, seen, source));
    return source;
}

Result<const Program*> ShaderLibrary::use(const Stages& stages, const Defines& defines) {
    std::unique_lock lock(mutex_);
    auto found = programs_.find({stages, defines});
    if (found == programs_.end()) {
        lock.unlock();
        TALUS_ASSIGN(Program program, link(stages, defines));
        ++linkedInUse_;
        lock.lock();
        found = programs_.emplace(std::pair(stages, defines), std::move(program)).first;
    }
    glUseProgram(found->second.name());
    return &found->second;
}

void ShaderLibrary::linkInTurn(const std::vector<Variant>& variants, const std::stop_token& stop) {
    constexpr GLuint64 kPatienceNanoseconds = 5'000'000'000;
    for (const Variant& variant : variants) {
        if (stop.stop_requested()) return;
        if (const std::scoped_lock lock(mutex_); programs_.contains(variant)) continue;
        Result<Program> program = link(variant.first, variant.second);
        // Another context may use an object only after the commands that made it have finished.
        GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
        const GLenum waited =
            glClientWaitSync(fence, GL_SYNC_FLUSH_COMMANDS_BIT, kPatienceNanoseconds);
        glDeleteSync(fence);
        if (waited == GL_TIMEOUT_EXPIRED || !checkErrors()) return;
        const std::scoped_lock lock(mutex_);
        if (program) programs_.try_emplace(variant, std::move(*program));
    }
}

void ShaderLibrary::linkAhead(std::vector<Variant> variants, ContextSource sharedContext) {
    assert(!linker_.joinable());
    linkingAhead_ = true;
    linker_ = std::jthread([this, variants = std::move(variants),
                            sharedContext = std::move(sharedContext)](const std::stop_token& stop) {
        if (const Result<Context> context = sharedContext()) linkInTurn(variants, stop);
        linkingAhead_ = false;
    });
}

Result<Shader> ShaderLibrary::compile(std::string_view name, const Defines& defines) const {
    TALUS_ASSIGN(const std::string source, expandShader(files_, name, defines));
    Shader shader(glCreateShader(stageOf(name)));
    const char* text = source.c_str();
    glShaderSource(shader.name(), 1, &text, nullptr);
    glCompileShader(shader.name());
    GLint compiled = 0;
    glGetShaderiv(shader.name(), GL_COMPILE_STATUS, &compiled);
    if (compiled == GL_TRUE) return shader;

    Log log{};
    glGetShaderInfoLog(shader.name(), log.size(), nullptr, log.data());
    // Drivers start a message with the number of the file that it concerns.
    const auto number = static_cast<std::size_t>(std::atoi(log.data()));
    return fail("{} does not compile (file {} is {}): {}", name, number,
                number < files_.size() ? files_[number].name : name, log.data());
}

Result<Program> ShaderLibrary::link(const Stages& stages, const Defines& defines) const {
    ProgramName program = ProgramName::create();
    for (const std::string_view stage : stages) {
        TALUS_ASSIGN(const Shader shader, compile(stage, defines));
        glAttachShader(program.name(), shader.name());
    }
    glLinkProgram(program.name());
    GLint linked = 0;
    glGetProgramiv(program.name(), GL_LINK_STATUS, &linked);
    if (linked != GL_TRUE) {
        Log log{};
        glGetProgramInfoLog(program.name(), log.size(), nullptr, log.data());
        return fail("{} does not link: {}", stages.back(), log.data());
    }

    for (const UniformBlock& block : blocks_) {
        const GLuint index = glGetUniformBlockIndex(program.name(), block.name);
        if (index == GL_INVALID_INDEX) continue;
        GLint bytes = 0;
        glGetActiveUniformBlockiv(program.name(), index, GL_UNIFORM_BLOCK_DATA_SIZE, &bytes);
        if (static_cast<std::size_t>(bytes) != block.bytes) {
            return fail("uniform block {} has {} bytes in GLSL but {} in C++", block.name, bytes,
                        block.bytes);
        }
        glUniformBlockBinding(program.name(), index, block.binding);
    }
    return Program(std::move(program));
}

}  // namespace talus::gpu
