// SPDX-License-Identifier: GPL-2.0-only

// The simple rules that broadcast systems follow, against which to measure the others.

#include "content-selector-wrapper.h"
#include "search/greedy-search.h"

#include "ns3/content-error.h"
#include "ns3/log.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <iterator>
#include <unordered_map>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("ContentBaselineSelectors");

namespace
{

void
RequireCatalog(const SelectionProblem& rules, const std::string& selector)
{
    if (!rules.catalog)
    {
        throw ContentError("the selector " + selector + " needs items: --catalog or --newItems");
    }
}

/// When each item of the present catalogue was last sent.
class SendLog
{
  public:
    /// @param keptFrom any other item is forgotten, unless it was sent at this time or later
    /// @return a time for each row of @p catalog, or -1 for never
    std::vector<int64_t> Read(const Catalog& catalog, int64_t keptFrom = INT64_MAX)
    {
        std::unordered_map<uint64_t, int64_t> kept;
        std::copy_if(m_times.begin(),
                     m_times.end(),
                     std::inserter(kept, kept.end()),
                     [=](const auto& entry) { return entry.second >= keptFrom; });
        std::vector<int64_t> times;
        for (size_t row = 0; row < catalog.ids.size(); ++row)
        {
            const auto found = m_times.find(catalog.GetNumber(row));
            times.push_back(found == m_times.end() ? -1 : kept.insert(*found).first->second);
        }
        m_times = std::move(kept);
        return times;
    }

    void Note(const Catalog& catalog, size_t row, int64_t time)
    {
        m_times[catalog.GetNumber(row)] = time;
    }

  private:
    std::unordered_map<uint64_t, int64_t> m_times; //!< By the items' numbers
};

/// `carousel`: the items that were sent longest ago, or never. It reads no interests.
class CarouselSelector : public ContentSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::CarouselSelector")
                                .SetParent<ContentSelector>()
                                .SetGroupName("ContentBroadcast")
                                .AddConstructor<CarouselSelector>();
        return tid;
    }

  private:
    void DoCheckRules(const SelectionProblem& rules) override
    {
        RequireCatalog(rules, "carousel");
    }

    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        ItemPool pool(problem);
        const std::vector<int64_t> turns = m_log.Read(*problem.catalog);
        std::vector<uint32_t> queue = pool.List();
        std::stable_sort(queue.begin(), queue.end(), [&](uint32_t a, uint32_t b) {
            return turns[a] < turns[b];
        });
        std::vector<Content> contents;
        for (uint32_t item : queue)
        {
            if (contents.size() < problem.k && pool.Has(item))
            {
                contents.push_back(pool.Take(item));
                m_log.Note(*problem.catalog, item, m_turn++);
            }
        }
        return contents;
    }

    SendLog m_log;
    int64_t m_turn{0};
};

/// `popular`: the k candidates with the largest gains, each taken alone.
class PopularSelector : public ContentSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::PopularSelector")
                                .SetParent<ContentSelector>()
                                .SetGroupName("ContentBroadcast")
                                .AddConstructor<PopularSelector>();
        return tid;
    }

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        GreedySearch search(problem); // To which nothing is ever added
        ItemPool pool(problem);
        std::vector<uint32_t> open = pool.List();
        std::vector<Content> contents;
        while (contents.size() < problem.k)
        {
            const std::optional<size_t> best = search.FindBestRow(open);
            if (!best)
            {
                break;
            }
            contents.push_back(pool.Take(*best));
            open.erase(std::remove_if(open.begin(),
                                      open.end(),
                                      [&](uint32_t row) { return row == *best || !pool.Has(row); }),
                       open.end());
        }
        return contents;
    }
};

/// `hold`: what its inner selector does if it knows nothing of memories, and may not repeat an item
/// for some slots.
class HoldSelector : public SelectorWrapper
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            WithInnerAttribute(TypeId("ns3::HoldSelector")
                                   .SetParent<SelectorWrapper>()
                                   .SetGroupName("ContentBroadcast")
                                   .AddConstructor<HoldSelector>())
                .AddAttribute(
                    "Slots",
                    "The number of slots after it was sent in which an item may not go out again.",
                    UintegerValue(10),
                    MakeUintegerAccessor(&HoldSelector::m_slots),
                    MakeUintegerChecker<uint32_t>());
        return tid;
    }

  private:
    void DoCheckRules(const SelectionProblem& rules) override
    {
        RequireCatalog(rules, "hold");
        SelectorWrapper::DoCheckRules(rules);
    }

    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        SelectionProblem blind = problem;
        if (problem.novelty)
        {
            auto ages = std::make_shared<ContentNovelty>(*problem.novelty);
            ages->users.clear();
            ages->ForEachItem([](ContentNovelty::Item& item) { item.isRemembered.clear(); });
            blind.novelty = ages;
        }
        const std::vector<int64_t> sent =
            m_log.Read(*problem.catalog, int64_t{problem.slot} - m_slots);
        blind.withheld.resize(sent.size());
        for (size_t i = 0; i < sent.size(); ++i)
        {
            if (sent[i] >= 0 && problem.slot - sent[i] <= m_slots)
            {
                NS_LOG_INFO("hold withholds the item '" << problem.catalog->ids[i]
                                                        << "', as it went out in slot " << sent[i]);
                blind.withheld[i] = true;
            }
        }
        std::vector<Content> contents = GetInner().Select(blind);
        for (const Content& content : contents)
        {
            m_log.Note(*problem.catalog, content.item.value(), problem.slot);
        }
        return contents;
    }

    uint32_t m_slots{};
    SendLog m_log;
};

NS_OBJECT_ENSURE_REGISTERED(CarouselSelector);
NS_OBJECT_ENSURE_REGISTERED(PopularSelector);
NS_OBJECT_ENSURE_REGISTERED(HoldSelector);

} // namespace

} // namespace ns3::contentbroadcast
