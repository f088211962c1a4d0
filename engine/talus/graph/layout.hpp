#pragma once

#include "talus/graph/editing.hpp"

/// Where nodes lie on the canvas. Lengths are in ems, and a node's place is its top left corner.
namespace talus {

constexpr double kNodeWidth = 9;
constexpr double kNodeTitleHeight = 1.7;
constexpr double kNodeRowHeight = 1.15;
constexpr double kNodePictureSide = 3.6;
constexpr double kNodeColumnPitch = kNodeWidth + 2.6;

/// From the top of a node to the middle of a row of ports.
constexpr double portHeight(int row) {
    return kNodeTitleHeight + (row + 0.7) * kNodeRowHeight;
}

/// A title, a row for each port, and a picture.
glm::dvec2 nodeSize(const Node& node);

bool isFrame(const Node& node);

/// The nodes that lie wholly within a frame. None if it is not one.
NodeIds enclosedBy(const Node& frame, const Nodes& nodes);

/// Moves and sizes a frame to hold those nodes, if there are any. A locked one keeps its size.
void fitFrame(Node& frame, const Nodes& nodes, const NodeIds& ids);

/// Lays all of them out, in columns that run from the sources to the result. A long graph wraps
/// like text. Frames follow their nodes.
void arrangeNodes(Nodes& nodes);

/// Finds room for those that have no place yet.
void placeNewNodes(Nodes& nodes);

/// Moves what follows one of the nodes to the right, if it is in the way.
void makeRoomAfter(Nodes& nodes, const Node& node);

/// The nearest place at or below `wanted` where `node` covers none of the others.
glm::dvec2 freePlace(const Nodes& nodes, const Node& node, glm::dvec2 wanted);

}  // namespace talus
