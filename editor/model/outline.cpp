#include "model/outline.hpp"

#include "talus/core/text.hpp"
#include "talus/graph/handles.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"

namespace talus {
namespace {

/// What hides all of a page without changing the land; null if nothing does.
bool* switchOf(Page page, Look& look) {
    switch (page) {
    case Page::Clouds:
        return &look.clouds.enabled;
    case Page::Water:
        return &look.water.visible;
    case Page::Trees:
        return &look.trees.enabled;
    case Page::Grass:
        return &look.grass.enabled;
    case Page::Rocks:
        return &look.rocks.enabled;
    default:
        return nullptr;
    }
}

Page pageHolding(const Node& node) {
    // Describing a node's settings is too slow to do for each in every frame.
    static const std::set<const NodeKind*> kFollowPaths = [] {
        std::set<const NodeKind*> kinds;
        for (const NodeKind& kind : nodeKinds()) {
            if (Node sample = Node::of("sample", kind.name);
                pathOf(sample) != nullptr || waysOf(sample) != nullptr)
                kinds.insert(&kind);
        }
        return kinds;
    }();
    if (node.is<LayerNode>()) return Page::Layers;
    return kFollowPaths.contains(node.kind) ? Page::Paths : Page::Land;
}

void listNode(std::vector<OutlineItem>& items, const Node& node, const std::string& path,
              int depth) {
    const std::string_view detail =
        node.is<LayerNode>() ? kLayerKindNames[static_cast<int>(layerOf(node).kind)] : "";
    items.push_back({path, node.id, depth,
                     node.is<NoteNode>() ? std::nullopt : std::optional(node.enabled), node.locked,
                     node.kind, detail});
    for (const Node& member : node.members)
        listNode(items, member, path + '/' + member.id, depth + 1);
}

}  // namespace

std::vector<OutlineItem> ProjectOutline::items() const {
    Project& project = session_.project();
    std::vector<OutlineItem> items;
    const auto addPage = [&](Page page, int depth) {
        const bool* shown = switchOf(page, project.look);
        items.push_back({page, std::string(nameOf(page)), depth,
                         shown != nullptr ? std::optional(*shown) : std::nullopt});
    };
    for (const Page page : {Page::Land, Page::Layers, Page::Paths}) {
        addPage(page, 0);
        for (const Node& node : project.terrain.graph) {
            if (!node.is<ResultNode>() && pageHolding(node) == page)
                listNode(items, node, node.id, 1);
        }
    }
    addPage(Page::Plants, 0);
    for (const ScatterOptions& scatter : project.look.scatters)
        items.push_back({ListEntry{List::Plants, scatter.id}, scatter.id, 1, scatter.enabled});
    addPage(Page::Objects, 0);
    for (const ObjectOptions& object : project.look.objects)
        items.push_back({.subject = ListEntry{List::Objects, object.id},
                         .label = object.id,
                         .depth = 1,
                         .shown = object.enabled,
                         .detail = object.model.path.empty() ? "marker" : ""});
    addPage(Page::Look, 0);
    for (const Page page : {Page::Sky, Page::Clouds, Page::Water, Page::Materials, Page::Trees,
                            Page::Grass, Page::Rocks, Page::Aerial}) {
        addPage(page, 1);
        if (page != Page::Materials) continue;
        for (const MaterialOptions& material : project.look.ground.added())
            items.push_back({ListEntry{List::Materials, material.id}, material.id, 2});
    }
    addPage(Page::Camera, 0);
    for (std::size_t i = 0; i < project.bookmarks.size(); ++i) {
        const std::string& name = project.bookmarks[i].name;
        items.push_back({BookmarkIndex{i}, name.empty() ? fmt::format("View {}", i + 1) : name, 1});
    }
    addPage(Page::Display, 0);
    return items;
}

void ProjectOutline::select(const Subject& subject) {
    bookmark_.reset();
    entries_.clear();
    if (const auto* path = std::get_if<std::string>(&subject)) return graph_.selectPath(*path);
    graph_.select({});
    if (const auto* page = std::get_if<Page>(&subject)) {
        page_ = *page;
        return;
    }
    if (const auto* entry = std::get_if<ListEntry>(&subject)) {
        page_ =
            std::array{Page::Materials, Page::Plants, Page::Objects}[static_cast<int>(entry->list)];
        entries_ = {*entry};
        return;
    }
    page_ = Page::Camera;
    bookmark_ = std::get<BookmarkIndex>(subject);
    session_.project().camera = session_.project().bookmarks[bookmark_->index].camera;
}

void ProjectOutline::toggle(const Subject& subject) {
    const auto* entry = std::get_if<ListEntry>(&subject);
    entries_ = selectedEntries();
    if (entry == nullptr || entry->list != List::Objects || entries_.empty() ||
        entries_.begin()->list != List::Objects)
        return select(subject);
    if (entries_.erase(*entry) == 0) entries_.insert(*entry);
}

std::set<ListEntry> ProjectOutline::selectedEntries() const {
    if (!graph_.selection().empty()) return {};
    std::set<ListEntry> entries = entries_;
    std::erase_if(entries, [&](const ListEntry& entry) {
        return indexOf(session_.project().look, entry) < 0;
    });
    return entries;
}

Subject ProjectOutline::selected() const {
    if (graph_.selection().size() == 1) return graph_.pathOf(*graph_.selection().begin());
    if (const std::set<ListEntry> entries = selectedEntries(); !entries.empty())
        return *entries.begin();
    if (bookmark_ && bookmark_->index < session_.project().bookmarks.size()) return *bookmark_;
    return page_;
}

bool ProjectOutline::isSelected(const Subject& subject) const {
    if (const auto* entry = std::get_if<ListEntry>(&subject))
        return graph_.selection().empty() && entries_.contains(*entry);
    if (graph_.selection().size() <= 1) return subject == selected();
    return std::ranges::any_of(graph_.selection(), [&](const std::string& id) {
        return subject == Subject(graph_.pathOf(id));
    });
}

void ProjectOutline::selectAt(glm::dvec2 world, double reachMetres) {
    constexpr double kPickedShare = 0.5;  // of a shape's radius, as its rim is hardly seen
    TerrainOptions& terrain = session_.project().terrain;
    // Paths come before shapes, and then the nearest or the smallest.
    std::tuple<int, double, std::string> best(INT_MAX, 0, "");
    forEachNode(terrain.graph, [&](Node& node, const std::string& path) {
        if (!node.enabled || session_.isLocked(path)) return;
        if (const std::string* points = pathOf(node)) {
            const double away = distanceToPath(parsePath(*points), node.kind->closesPath, world);
            if (away <= reachMetres) best = std::min(best, {0, away, path});
        } else if (const std::optional<Handles> shape = handlesOf(node);
                   shape && *shape->radius < terrain.world.size / 2 &&
                   glm::distance(shape->centre(), world) < kPickedShare * *shape->radius) {
            best = std::min(best, {1, *shape->radius, path});
        }
    });
    select(std::get<2>(best).empty() ? Subject(Page::Land) : std::get<2>(best));
}

Node* ProjectOutline::nodeOf(const Subject& subject) {
    const auto* path = std::get_if<std::string>(&subject);
    return path != nullptr ? findNode(session_.project().terrain.graph, *path) : nullptr;
}

void ProjectOutline::show(const Subject& subject, bool shown) {
    if (Node* node = nodeOf(subject)) {
        const std::string_view group = groupOf(std::get<std::string>(subject));
        if (session_.isLocked(group))
            return session_.notices.say(fmt::format("{} is locked. Unlock it first.", group), true);
        node->enabled = shown;
    }
    const auto* entry = std::get_if<ListEntry>(&subject);
    if (entry != nullptr && entry->list != List::Materials)
        session_.set(entry->name() + ".enabled", shown ? "true" : "false");
    const auto* page = std::get_if<Page>(&subject);
    if (bool* flag = page != nullptr ? switchOf(*page, session_.project().look) : nullptr)
        *flag = shown;
}

void ProjectOutline::lock(const Subject& subject, bool locked) {
    if (Node* node = nodeOf(subject)) node->locked = locked;
}

void ProjectOutline::rename(const Subject& subject, std::string_view name) {
    if (const auto* bookmark = std::get_if<BookmarkIndex>(&subject))
        return session_.set(fmt::format("bookmarks.{}.name", bookmark->index), name);
    if (const auto* entry = std::get_if<ListEntry>(&subject);
        entry != nullptr && !entry->isBuiltIn()) {
        std::string id = lowerCase(trimmed(name));
        std::ranges::replace(id, ' ', '_');
        return selectAdded(renameEntry(session_.project(), *entry, id).map([&] {
            return ListEntry{entry->list, id};
        }));
    }
    if (const Node* node = nodeOf(subject)) {
        select(subject);
        graph_.rename(std::string(node->id), name);
    }
}

void ProjectOutline::remove(const Subject& subject) {
    if (const auto* bookmark = std::get_if<BookmarkIndex>(&subject)) {
        std::vector<Bookmark>& all = session_.project().bookmarks;
        all.erase(all.begin() + static_cast<std::ptrdiff_t>(bookmark->index));
        bookmark_.reset();
    } else if (const auto* entry = std::get_if<ListEntry>(&subject)) {
        for (const ListEntry& each : isSelected(subject) ? selectedEntries() : std::set{*entry}) {
            if (each.isBuiltIn()) continue;
            for (const ScatterOptions& scatter : session_.project().look.scatters) {
                if (each.list == List::Materials && scatter.material == each.id)
                    session_.notices.say(fmt::format(
                        "{} kept to {}, and now stands on any material.", scatter.id, each.id));
            }
            removeEntry(session_.project(), each);
        }
    } else if (nodeOf(subject) != nullptr) {
        select(subject);
        graph_.removeSelection();
    }
}

void ProjectOutline::selectAdded(const Result<ListEntry>& added) {
    if (session_.notices.check(added)) select(*added);
}

void ProjectOutline::add(const Asset& asset) {
    if (asset.kind != Asset::Kind::Sky) return selectAdded(addFromAsset(session_.project(), asset));
    session_.set("sky.image", asset.path);
    select(Page::Sky);
}

void ProjectOutline::duplicateEntries() {
    constexpr double kAsideMetres = 2;
    std::set<ListEntry> copies;
    for (const ListEntry& entry : selectedEntries()) {
        const Result<ListEntry> copy = duplicateEntry(session_.project(), entry);
        if (!session_.notices.check(copy)) break;
        copies.insert(*copy);
    }
    if (copies.empty()) return;
    moveObjects(session_.project(), copies, {.shift = {kAsideMetres, 0}});
    select(*copies.begin());
    entries_ = std::move(copies);
}

}  // namespace talus
