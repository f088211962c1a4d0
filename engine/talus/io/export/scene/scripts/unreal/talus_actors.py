"""Tells an export's actors from the user's, so that a second run updates them and doubles nothing."""

from typing import Optional

import unreal


class Actors:
    """An actor is the export's while its tag holds its label. A duplicate has another label, so it is the user's."""

    def __init__(self, export_name: str) -> None:
        self.folder = f"Talus/{export_name}"
        self.editor = unreal.get_editor_subsystem(unreal.EditorActorSubsystem)
        self.unclaimed: list[unreal.Actor] = []
        self.foreign: list[unreal.Actor] = []
        for actor in self.editor.get_all_level_actors():
            tags = [str(tag).lower() for tag in actor.get_editor_property("tags")]
            (self.unclaimed if self.tag(actor.get_actor_label()) in tags else self.foreign).append(actor)

    def tag(self, label: str) -> str:
        """In lower case, since Unreal's names do not keep theirs."""
        return f"{self.folder}/{label}".lower()

    def foreign_of(self, kind: type) -> list[unreal.Actor]:
        return [actor for actor in self.foreign if isinstance(actor, kind)]

    def place(self, kind: type, label: str, location: unreal.Vector, rotation: unreal.Rotator) -> unreal.Actor:
        """Reuses the actor of an earlier run, so that what refers to it or is attached to it stays so."""
        label = label.strip() or kind.__name__
        actor = next((old for old in self.unclaimed if type(old) is kind and old.get_actor_label() == label), None)
        if actor is not None:
            self.unclaimed.remove(actor)
        else:
            actor = self.editor.spawn_actor_from_class(kind, location, rotation)
            actor.set_actor_label(label)
            actor.set_folder_path(self.folder)
            # World Partition would unload it, and hide it from the next run.
            actor.set_editor_properties({"tags": [self.tag(actor.get_actor_label())], "is_spatially_loaded": False})
        actor.modify()
        actor.set_actor_location_and_rotation(location, rotation, False, True)
        return actor

    def place_only(
        self, kind: type, label: str, location: unreal.Vector, rotation: unreal.Rotator
    ) -> Optional[unreal.Actor]:
        """For what a level needs only one of. Returns None if the level has its own."""
        if self.foreign_of(kind):
            unreal.log_warning(f"The level keeps its own {kind.__name__}. Delete that and run again to get Talus's.")
            return None
        return self.place(kind, label, location, rotation)

    def destroy_unclaimed(self) -> None:
        """Removes what an earlier export had and this one lacks."""
        while self.unclaimed:
            self.editor.destroy_actor(self.unclaimed.pop())
