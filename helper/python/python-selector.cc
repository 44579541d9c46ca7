// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/text/plain-text.h"
#include "python-channel.h"

#include "ns3/boolean.h"
#include "ns3/content-error.h"
#include "ns3/content-selector.h"
#include "ns3/random-variable-stream.h"
#include "ns3/string.h"

#include <cstdlib>
#include <fcntl.h>
#include <filesystem>
#include <memory>
#include <unistd.h>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

/// The status with which a Python that lacks NumPy exits, as a shell does for a missing program.
constexpr int UNFIT_STATUS = 127;

/// Takes the present folder off the path, where a user's random.py would shadow the library's.
constexpr const char* BOOTSTRAP = "import sys\n"
                                  "sys.path[:] = filter(None, sys.path)\n"
                                  "import importlib.util\n"
                                  "importlib.util.find_spec('numpy') or sys.exit(127)\n"
                                  "exec(compile(sys.argv.pop(1), '<bridge>', 'exec'))";

/// A Python process that runs bridge.py, and holds an instance for each of its selectors.
struct Interpreter
{
    Interpreter() = default;
    Interpreter(const Interpreter&) = delete;
    Interpreter& operator=(const Interpreter&) = delete;

    ~Interpreter()
    {
        Stop();
    }

    /// @return the one that serves @p setup now, or else a new one that has not started
    static std::shared_ptr<Interpreter> Share(const std::string& setup)
    {
        static std::map<std::pair<pid_t, std::string>, std::weak_ptr<Interpreter>> all;
        std::weak_ptr<Interpreter>& entry = all[{getpid(), setup}];
        std::shared_ptr<Interpreter> interpreter = entry.lock();
        interpreter =
            interpreter && interpreter->process ? interpreter : std::make_shared<Interpreter>();
        entry = interpreter;
        return interpreter;
    }

    void Start(const char* python)
    {
        process = std::make_unique<ChildProcess>([python](const Pipes& pipes) {
            // In a group of its own it meets no Ctrl-C, and its children can be killed with it.
            // What it prints cannot get into a table on standard output.
            setpgid(0, 0);
            dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
            dup2(STDERR_FILENO, STDOUT_FILENO);
            setenv("PYTHONHASHSEED", "0", 0);
            execlp(python,
                   python,
                   "-Bu",
                   "-c",
                   BOOTSTRAP,
                   GetPythonBridge(),
                   std::to_string(pipes.in).c_str(),
                   std::to_string(pipes.out).c_str(),
                   nullptr);
            _exit(UNFIT_STATUS);
        });
        channel = std::make_unique<PythonChannel>(process->GetPipes());
    }

    /// Leaves it time to close its files. @return how it ended
    ChildProcess::Ending Stop()
    {
        return process ? std::exchange(process, nullptr)->End(10) : ChildProcess::Ending();
    }

    std::unique_ptr<ChildProcess> process;
    std::unique_ptr<PythonChannel> channel;
    uint32_t instances{0};
};

/// `python`: a function or class in a file, run by a Python process.
class PythonSelector : public ContentSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::PythonSelector")
                .SetParent<ContentSelector>()
                .SetGroupName("ContentBroadcast")
                .AddConstructor<PythonSelector>()
                .AddAttribute("File",
                              "The Python file.",
                              StringValue(""),
                              MakeStringAccessor(&PythonSelector::m_file),
                              MakeStringChecker())
                .AddAttribute("Name",
                              "Its function or class; unset, the function select, or else its one "
                              "class that has a method select.",
                              StringValue(""),
                              MakeStringAccessor(&PythonSelector::m_name),
                              MakeStringChecker())
                .AddAttribute("Arguments",
                              "Keyword arguments for it, a name=value on each line. In a "
                              "description, any setting that is no attribute is one.",
                              StringValue(""),
                              MakeStringAccessor(&PythonSelector::m_arguments),
                              MakeStringChecker())
                .AddAttribute("OwnProcess",
                              "Whether each station has a Python process of its own, for a library "
                              "that keeps a global state.",
                              BooleanValue(false),
                              MakeBooleanAccessor(&PythonSelector::m_hasOwnProcess),
                              MakeBooleanChecker());
        return tid;
    }

    ~PythonSelector() override
    {
        Stop();
    }

    bool SeesAllStations() const override
    {
        // Only the file can tell. It is loaded on first use, which changes nothing that a caller
        // can see.
        const_cast<PythonSelector*>(this)->Load();
        return m_seesAllStations;
    }

  protected:
    void DoDispose() override
    {
        Stop();
        ContentSelector::DoDispose();
    }

  private:
    using Kind = PythonChannel::Kind;

    void DoCheckRules(const SelectionProblem& /* rules */) override
    {
        Load();
    }

    /// Starts an instance, unless one runs with the present settings.
    void Load()
    {
        if (const std::string setup = m_file + '\0' + m_name + '\0' + m_arguments;
            !m_python || !m_python->process || setup != m_setup)
        {
            m_setup = setup;
            Start();
        }
    }

    bool ChoosesRates() const override
    {
        return m_choosesRates;
    }

    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        m_python->channel->SendProblem(m_instance, problem);
        const PythonChannel::Message reply = m_python->channel->Serve({{m_instance, &problem}});
        if (reply.kind != Kind::CONTENTS)
        {
            Fail(reply, m_python->Stop());
        }
        return PythonChannel::ReadContents(reply, problem);
    }

    int64_t DoAssignStreams(int64_t stream) override
    {
        Stop(); // It has its seed
        m_random->SetStream(stream);
        return 1;
    }

    void Start()
    {
        Stop();
        if (std::error_code error; !std::filesystem::is_regular_file(m_file, error))
        {
            throw ContentError(m_file.empty()
                                   ? "the selector python needs a file, as in python[File=mine.py]"
                                   : m_file + ": cannot open the file of the selector python");
        }
        const char* given = std::getenv("CONTENT_BROADCAST_PYTHON");
        const auto pythons = given != nullptr && *given != '\0'
                                 ? std::vector{given}
                                 : std::vector{"python3", "/usr/bin/python3"};
        const auto seed = static_cast<double>(m_random->GetInteger(0, INT32_MAX));
        m_python = m_hasOwnProcess ? std::make_shared<Interpreter>() : Interpreter::Share(m_setup);
        m_instance = m_python->instances++;
        for (const char* python : pythons)
        {
            if (!m_python->process)
            {
                m_python->Start(python);
            }
            m_python->channel->Send(
                {Kind::SETUP, {seed, static_cast<double>(m_instance)}, m_setup});
            const PythonChannel::Message reply = m_python->channel->Receive();
            if (reply.kind == Kind::SETUP)
            {
                m_choosesRates = reply.numbers.at(0) != 0;
                m_seesAllStations = reply.numbers.at(1) != 0;
                return;
            }
            const ChildProcess::Ending ending = m_python->Stop();
            if (ending.status != UNFIT_STATUS)
            {
                Fail(reply, ending);
            }
        }
        throw ContentError(
            "the selector python needs a Python 3 with NumPy, which " + Quote(pythons.front()) +
            " is not; install python3-numpy, or name one in CONTENT_BROADCAST_PYTHON");
    }

    /// @param reply what came in place of an answer
    [[noreturn]] void Fail(const PythonChannel::Message& reply,
                           const ChildProcess::Ending& ending) const
    {
        throw ContentError(reply.kind == Kind::FAILURE
                               ? reply.text
                               : m_file + ": its Python process " + ending.Describe());
    }

    void Stop()
    {
        if (const auto python = std::exchange(m_python, nullptr);
            python && python->process && python.use_count() > 1)
        {
            python->channel->Send({Kind::END, {static_cast<double>(m_instance)}});
        }
    }

    std::string m_file;
    std::string m_name;
    std::string m_arguments;
    std::string m_setup; //!< Those three, as the process has them
    bool m_choosesRates{false};
    bool m_seesAllStations{false};
    Ptr<UniformRandomVariable> m_random{CreateObject<UniformRandomVariable>()};
    bool m_hasOwnProcess{false};
    std::shared_ptr<Interpreter> m_python;
    uint32_t m_instance{0}; //!< Its number there
};

NS_OBJECT_ENSURE_REGISTERED(PythonSelector);

} // namespace

} // namespace ns3::contentbroadcast
