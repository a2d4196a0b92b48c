"""One search through all members, section by section and check by check."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from clausewise.clause import (
    InputError,
    Section,
    assume,
    doubt,
    not_covered,
    note,
    phrase,
    report_progress,
    sweep,
)

from . import checks
from .between import Peaks, peaks_between
from .checks import SectionCheck
from .combining import Loading, Loadings
from .families import Families
from .findings import Finding, Findings
from .frame import FORCES, MY, MZ, VY, VZ, N, T
from .load_cases import DESIGN
from .pairing import lists_only_extremes, with_pairings
from .patterns import listed
from .search import Effects, Floats, Indices, Worst, extremes, find_worst
from .selection import Task, for_service, for_strength, negligible
from .spans import spans_of
from .statics import doubt_primary_prestress
from .stations import Stations
from .zones import places_of_sections

_MEMBERS_AT_ONCE = 2000
_LONG = 2000  # places
_AT_PEAKS = ("bending", "biaxial", "buckling", "torsion", "stresses", "decompression", "cracks")
_OPTIONS = {"stresses": ("creep",), "cracks": ("creep", "w_max"), "decompression": ()}


def options_of(kind: checks.Kind) -> Sequence[str]:
    """The keys of the set that a check takes."""
    return _OPTIONS.get(kind.name, kind.factors)


class _Loaded(NamedTuple):
    """A loading, with what all checks need of its places."""

    loading: Loading
    stations: Stations
    places: Mapping[str, Indices]  # of each section
    between: Peaks | None


class Survey:
    """`figures` holds the lengths and ratios of the members, by the names of their inputs."""

    def __init__(
        self,
        loadings: Loadings,
        sections: Mapping[str, Section],
        figures: Mapping[str, float],
        options: Mapping[str, Any],
        exposure: str | None,
    ) -> None:
        self.frame, self.sections, self.figures = loadings.frame, sections, figures
        self.options, self.exposure = options, exposure
        self.members = list(self.frame.members.values())
        self.loaded = list(map(self._load, loadings.each))
        # The least and the greatest design forces of each member, with the peaks between places.
        self.low, self.high = np.zeros((2, len(self.members), len(FORCES)))
        self.lack_places: list[str] = []  # the members whose peak the table misses
        for each in (one for one in self.loaded if one.loading.kind == DESIGN):
            self._widen(each.stations)
            if between := each.between:
                self._widen(between.stations)
                far_above = between.stations.member[between.is_far_above]
                self.lack_places += [self.frame.names[number] for number in far_above]
        self.peaks = np.maximum(-self.low, self.high)
        self.spans = spans_of(self.frame, self.low[:, MY], self.high[:, MY])
        self.found: dict[str, dict[str, Finding]] = {name: {} for name in self.frame.names}

    def _load(self, loading: Loading) -> _Loaded:
        places, member = loading.places, self.frame.members_at(loading.places)
        box = extremes(Effects(places.middle, places.spread, member), loading.families)
        stations = Stations(places, member, *box)
        between = peaks_between(self.frame, loading.families, stations)
        of_sections = places_of_sections(self.frame, places, self.figures)
        return _Loaded(loading, stations, of_sections, between)

    def _widen(self, stations: Stations) -> None:
        np.minimum.at(self.low, stations.member, stations.low)
        np.maximum.at(self.high, stations.member, stations.high)

    def run(self) -> Findings:
        jobs = [job for name in self.sections for job in self._jobs(name)]
        total, done = sum(len(members) for *_, members in jobs), 0
        is_long = sum(len(each.stations.member) for each in self.loaded) > _LONG or len(jobs) > 40
        tabulated = {}
        for name, task, members in jobs:
            if name not in tabulated:
                tabulated = {name: self.sections[name].tabulated()}
            for each in self.loaded:
                if each.loading.kind == task.under:
                    self._search(name, tabulated[name], task, members, each)
            done += len(members)
            if is_long:
                report_progress("checking the members", done, total)
        findings = [finding for own in self.found.values() for finding in own.values()]
        if bounded := [finding.member for finding in findings if finding.is_bound]:
            note(
                "{names}: so many combinations are nearly as bad that the least actions are paired "
                "on the safe side",
                names=listed(list(dict.fromkeys(bounded))),
            )
        lacking = [
            name
            for name in dict.fromkeys(self.lack_places)
            if all(finding.severity <= checks.NO_VERDICT for finding in self.found[name].values())
        ]
        doubt(
            bool(lacking),
            "places",
            "the moment of {names} peaks between two places of the table, and is not checked "
            "there; export more places along the members",
            names=listed(lacking),
        )
        return Findings(self.frame, self.found)

    def _jobs(self, name: str) -> Iterator[tuple[str, Task, Sequence[int]]]:
        """The tasks of one section, each with the members that have it."""
        section = self.sections[name]
        none = np.zeros(0, np.intp)
        members = np.unique(
            np.concatenate([e.stations.member[e.places.get(name, none)] for e in self.loaded])
        )
        acts = self.peaks[members] > negligible(section, self.options["gamma_c"])
        self._tell_of_negligible(members, acts)
        if section.is_prestressed:
            doubt_primary_prestress(self.frame, section, members)
        alike: dict[tuple[Any, ...], list[int]] = {}
        for number, own in zip(members.tolist(), acts.tolist(), strict=True):
            key = self.members[number], tuple(own), bool(self.spans.is_whole[number])
            alike.setdefault(key, []).append(number)
        kinds = {each.loading.kind: each for each in self.loaded}
        tasks: dict[tuple[object, ...], tuple[Task, list[int]]] = {}
        for (member, own, is_whole), numbers in alike.items():
            called_for = list(for_strength(member, own, is_whole))
            not_covered(
                bool(member.l_0 and member.zones) and own[N] and own[MY] and own[MZ],
                phrase("buckling under My and Mz of different zones"),
                phrase("check a slender column with the greatest of each in a concrete section"),
            )
            if self.frame.in_service:
                called_for += for_service(section, member.exposure or self.exposure, kinds)
                not_covered(
                    own[MZ],
                    phrase("Mz in service"),
                    phrase("stresses and cracks take only N and My"),
                )
            for task in (one._replace(kind=one.kind.in_generation()) for one in called_for):
                not_covered(
                    task.under not in kinds,
                    task.kind.name,
                    phrase("the table lacks the combination for it"),
                )
                tasks.setdefault(task.key, (task, []))[1].extend(numbers)
        # Shear across the width comes last, since it takes the result in torsion.
        for task, numbers in sorted(tasks.values(), key=lambda job: "eta_T" in job[0].figures):
            for start in range(0, len(numbers), _MEMBERS_AT_ONCE):
                yield name, task, numbers[start : start + _MEMBERS_AT_ONCE]

    def _tell_of_negligible(self, members: Indices, acts: Any) -> None:
        for column in (VY, VZ, T, MZ):
            if len(small := members[~acts[:, column] & (self.peaks[members, column] > 0)]):
                note(
                    "{name} is under 1 % of what the plain concrete carries, and negligible, "
                    "in {names}",
                    name=FORCES[column],
                    names=listed([self.frame.names[number] for number in small[:20]]),
                )
        is_pressed = acts[:, N] & (self.high[members, N] > 0)
        if unbraced := [n for n in members[is_pressed].tolist() if not self.members[n].l_0]:
            cure = phrase("give each compressed member its buckling length l_0")
            not_covered(True, phrase("buckling"), cure)
            names = listed([self.frame.names[number] for number in unbraced[:20]])
            note("these members are compressed, and have no buckling length: {names}", names=names)

    def _search(
        self, name: str, section: Section, task: Task, members: Sequence[int], loaded: _Loaded
    ) -> None:
        places = loaded.places.get(name, np.zeros(0, np.intp))
        if not len(places := places[np.isin(loaded.stations.member[places], members)]):
            return
        stations, families = loaded.stations.taken(places), loaded.loading.families
        try:
            if task.kind.name == checks.BUCKLING.name and MZ in task.kind.forces:
                not_covered(
                    lists_only_extremes(self.frame, stations),
                    phrase("buckling under My and Mz of different extremes"),
                    phrase("export the load cases, or each combination at every place"),
                )
            searched = self._searched(task, stations)
            numbers, check, effects, box = self._prepared(name, section, task, searched)
            worst = find_worst(effects, families, check, box)
            loading = loaded.loading._replace(places=searched.places)
            self._enter(name, task, check, worst, numbers, loading)
            if loaded.between and task.kind.name in _AT_PEAKS:
                peaks = loaded.between.among(places)
                if task.kind.name == checks.BUCKLING.name:
                    alongside = np.flatnonzero(np.isin(stations.member, peaks.member))
                    peaks = peaks.joined(stations.taken(alongside))
                self.lack_places += self._failing(name, section, task, peaks, families)
        except InputError as error:
            raise error.at(self.frame.names[stations.member.min()]) from None

    def _searched(self, task: Task, stations: Stations) -> Stations:
        if task.kind.name != checks.BUCKLING.name:
            return stations
        return with_pairings(self.frame, stations, is_biaxial=MZ in task.kind.forces)

    def _prepared(
        self, name: str, section: Section, task: Task, stations: Stations
    ) -> tuple[Indices, SectionCheck, Effects, tuple[Floats, Floats]]:
        """The members of these places, their check, and the forces that it takes with their box."""
        numbers, member = np.unique(stations.member, return_inverse=True)
        columns, places = list(task.kind.forces), stations.places
        # The least axial tension would keep the plain concrete from carrying any torsion.
        kept = np.ones((len(member), len(columns)))
        if T in columns:
            small = negligible(self.sections[name], self.options["gamma_c"])[N]
            kept[:, 0] = self.peaks[stations.member, N] > small
        spread = None if places.spread is None else places.spread[:, :, columns] * kept[:, None]
        effects = Effects(places.middle[:, :, columns] * kept[:, None], spread, member)
        box = stations.low[:, columns] * kept, stations.high[:, columns] * kept
        return numbers, self._check(section, task, numbers, member), effects, box

    def _failing(
        self, name: str, section: Section, task: Task, peaks: Stations, families: Families
    ) -> list[str]:
        """The members that would fail at one of these estimated peaks."""
        if not len(peaks.member):
            return []
        peaks = self._searched(task, peaks)
        _, check, _, box = self._prepared(name, section, task, peaks)
        may_fail = np.flatnonzero(check.bound(*box, np.arange(len(peaks.member))) > 1)
        if not len(may_fail):
            return []
        numbers, check, effects, box = self._prepared(name, section, task, peaks.taken(may_fail))
        worst = find_worst(effects, families, check, box)
        return [self.frame.names[n] for n in numbers[worst.utilisation > checks.NO_VERDICT]]

    def _check(
        self, section: Section, task: Task, numbers: Indices, member: Indices
    ) -> SectionCheck:
        options = {key: self.options.get(key) for key in options_of(task.kind)} | dict(task.options)
        if task.kind.name == checks.BENDING.name:  # What it does not cover is said once for all.
            options["slenderness_checked"] = True
        if task.is_capped:
            assume(
                "no moment of its span exceeds the greatest that the table has for a member; give "
                "a piece of a span whole_span = false"
            )
        by_place = {
            key: np.array([self._figure(n, key) for n in numbers])[member] for key in task.figures
        }
        peaks = self.spans.least[numbers[member]], self.spans.greatest[numbers[member]]
        return SectionCheck(
            task.kind, section, options, by_place, peaks if task.is_capped else None
        )

    def _figure(self, member: int, key: str) -> float:
        if key == "eta_T":
            return self.found[self.frame.names[member]][checks.TORSION.name].severity
        return self.figures[getattr(self.members[member], key)]

    def _enter(
        self,
        section: str,
        task: Task,
        check: SectionCheck,
        worst: Worst,
        numbers: Indices,
        loading: Loading,
    ) -> None:
        """Each worst case is checked once more on the section itself, which also remarks on it."""
        names = [self.frame.names[number] for number in numbers]
        given = check.arguments(list(worst.forces.T), worst.place)
        exact = sweep(
            task.kind.clause, names=names, section=self.sections[section], **given, **check.options
        )
        # The tables of the search are on the safe side, and a case beside the worst may truly fail.
        is_kept = worst.is_bound | ((worst.utilisation > checks.NO_VERDICT) & (exact.value <= 1))
        values = np.where(is_kept, np.maximum(worst.utilisation, exact.value), exact.value)
        columns = {key: column.tolist() for key, column in given.items()}
        resistances = {
            key: np.broadcast_to(exact.parts[key], len(names)).tolist()
            for key in ("M_Rd", "Mz_Rd", "V_Rd")
            if key in exact.parts
        }
        masks = [np.broadcast_to(exclusion.where, len(names)) for exclusion in exact.exclusions]
        for n, (name, value) in enumerate(zip(names, values.tolist(), strict=True)):
            why = next(
                (e for e, mask in zip(exact.exclusions, masks, strict=True) if mask[n]), None
            )
            if why and why.error.status == "not_applicable":
                continue
            finding = Finding(
                name,
                task.kind,
                value if np.isfinite(value) else None,
                str(why.reason) if why else phrase("the result is not finite"),
                section,
                {key: column[n] for key, column in columns.items()},
                dict(task.options),
                loading,
                int(worst.place[n]),
                int(worst.family[n]),
                worst.factors[n],
                bool(worst.is_bound[n]),
                {key: column[n] for key, column in resistances.items()},
            )
            own = self.found[name]
            if task.kind.name not in own or finding.severity > own[task.kind.name].severity:
                own[task.kind.name] = finding
