#include <pybind11/stl.h>

#include <array>

#include "fluid.hpp"
#include "inflow_kernels.hpp"
#include "wellbore.hpp"

namespace zgas::bindings::wells {
namespace {

using pybind11::literals::operator""_a;

struct BoundWell : BoundFluid {
  BoundWell(const BoundFluid& stream, const BoundFluid& reservoir, core::OwnedWellbore geometry)
      : BoundFluid(stream),
        reservoir_fluid(reservoir.fluid),
        owned(std::move(geometry)),
        wellbore{owned.view(), reservoir_fluid.get()} {
    job.model = static_cast<const core::Wellbore*>(&wellbore);
  }
  BoundWell(const BoundWell&) = delete;
  BoundWell& operator=(const BoundWell&) = delete;

  std::shared_ptr<const core::Fluid> reservoir_fluid;
  core::OwnedWellbore owned;
  core::FedWellbore wellbore;
};

struct BoundBackPressure : Subject {};

struct BoundRadialFlow : BoundFluid {
  BoundRadialFlow(const BoundFluid& gas, double permeability_m2, double stream_per_rate)
      : BoundFluid(gas), radial{permeability_m2, stream_per_rate} {
    job.model = &radial;
  }
  BoundRadialFlow(const BoundRadialFlow&) = delete;
  BoundRadialFlow& operator=(const BoundRadialFlow&) = delete;

  core::RadialScales radial;
};

constexpr Field kWellhead{"wellhead_pressure", "pressure"};
constexpr Field kBottomhole{"bottomhole_pressure", "pressure"};
constexpr Field kReservoir{"reservoir_pressure", "pressure"};
constexpr Field kHeadTemperature{"wellhead_temperature", "temperature"};
constexpr Field kReservoirTemperature{"temperature", "temperature"};
constexpr Field kRate{"rate", "rate"};
constexpr Field kAnyPressure{"pressure", "pressure"};
constexpr Field kReservoirM{"reservoir_m", "pseudopressure"};
constexpr Field kBottomholeM{"bottomhole_m", "pseudopressure"};

constexpr Routine traverse(const char* name, Field known, Field wanted, Field trouble = {}) {
  return {name,
          &core::kernels::traverse,
          {known, kHeadTemperature, kRate, {"gauge_depth", "depth"}, {"depth", "depth"}},
          {wanted, trouble}};
}

constexpr Routine kDown = traverse("down", kWellhead, kBottomhole);
constexpr Routine kProfile = traverse("profile", kWellhead, kAnyPressure);
constexpr Routine kHistory = traverse("history", kWellhead, kAnyPressure, {"trouble"});
constexpr Routine kUp = traverse("up", kBottomhole, kWellhead);
constexpr Routine kFromGauge = traverse("from_gauge", {"gauge_pressure", "pressure"}, kAnyPressure);
constexpr Routine kWellRate{
    "rate", &core::kernels::well_rate, {kWellhead, kHeadTemperature, kBottomhole}, {kRate}};
constexpr Routine kCriticalRate{
    "critical_rate",
    &core::kernels::critical_rate,
    {kWellhead, kHeadTemperature, {"liquid_density", "density"}, {"surface_tension"}, {"margin"}},
    {{"critical_rate", "rate"}}};
constexpr Routine kMeetBackPressure{
    "meet_back_pressure",
    &core::kernels::meet_back_pressure,
    {kWellhead, kHeadTemperature, {"direction"}, kReservoir, {"c"}, {"n"}},
    {kRate, kBottomhole}};
constexpr Routine kMeetRadial{
    "meet_radial",
    &core::kernels::meet_radial,
    {kWellhead, kHeadTemperature, {"direction"}, kReservoirM, kReservoirTemperature, {"a"}, {"b"}},
    {kRate, kBottomhole}};

constexpr Routine kInflowRate{
    "rate", &core::kernels::back_pressure_rate, {kReservoir, {"c"}, {"n"}, kBottomhole}, {kRate}};
constexpr Routine kInflowPressure{"pressure",
                                  &core::kernels::back_pressure_pressure,
                                  {kReservoir, {"c"}, {"n"}, kRate},
                                  {kBottomhole}};

// The same for bare numbers, where nothing tells the units that C is in.
constexpr Routine without_units(const char* name, Routine routine) {
  routine.name = name;
  for (Field& field : routine.arguments) field.kind = "dimensionless";
  routine.results[0].kind = "dimensionless";
  return routine;
}

constexpr Routine kBareRate = without_units("bare_rate", kInflowRate);
constexpr Routine kBarePressure = without_units("bare_pressure", kInflowPressure);

constexpr Routine kCoefficients{"coefficients",
                                &core::kernels::radial_coefficients,
                                {kReservoirTemperature,
                                 {"permeability", "permeability"},
                                 {"thickness", "depth"},
                                 {"drainage_radius", "depth"},
                                 {"wellbore_radius", "depth"},
                                 {"skin"},
                                 {"non_darcy", "per_rate"}},
                                {{"a"}, {"b"}}};
constexpr Routine kRadialRate{
    "rate", &core::kernels::radial_rate, {kReservoirM, {"a"}, {"b"}, kBottomholeM}, {kRate}};
constexpr Routine kRadialM{"pseudopressure",
                           &core::kernels::radial_pseudopressure,
                           {kReservoirM, {"a"}, {"b"}, kRate},
                           {kBottomholeM}};

std::unique_ptr<BoundWell> make_well(const BoundFluid& stream, const BoundFluid& reservoir,
                                     const std::vector<std::array<double, 3>>& rows,
                                     const std::array<double, 4>& conduit, int segments,
                                     const std::vector<std::array<double, 2>>& tubing, bool kinetic,
                                     double stream_per_rate) {
  std::vector<core::Station> stations;
  stations.reserve(rows.size());
  for (const auto& row : rows) stations.push_back({row[0], row[1], row[2]});
  core::OwnedWellbore geometry(std::move(stations),
                               {conduit[0], conduit[1], conduit[2], conduit[3]}, segments,
                               stream_per_rate);
  std::vector<core::TubingSize> sizes;
  sizes.reserve(tubing.size());
  for (const auto& row : tubing) sizes.push_back({row[0], row[1]});
  if (!sizes.empty()) geometry.set_tubing(sizes);
  geometry.set_kinetic(kinetic);
  return std::make_unique<BoundWell>(stream, reservoir, std::move(geometry));
}

void bind(py::module_& module) {
  py::class_<BoundWell> well(module, "Wellbore");
  well.def(py::init(&make_well), "stream"_a, "reservoir"_a, "stations"_a, "conduit"_a, "segments"_a,
           "tubing"_a, "kinetic"_a, "stream_per_rate"_a);
  def_routines<kDown, kProfile, kHistory, kUp, kFromGauge, kWellRate, kCriticalRate,
               kMeetBackPressure, kMeetRadial>(well);

  py::class_<BoundBackPressure> back_pressure(module, "BackPressure");
  back_pressure.def(py::init<>());
  def_routines<kInflowRate, kInflowPressure, kBareRate, kBarePressure>(back_pressure);

  py::class_<BoundRadialFlow> radial(module, "RadialFlow");
  radial.def(py::init<const BoundFluid&, double, double>(), "fluid"_a, "permeability_m2"_a,
             "stream_per_rate"_a);
  def_routines<kCoefficients, kRadialRate, kRadialM>(radial);

  py::dict troubles;
  for (const auto& [name, bit] : {std::pair{"outside", core::kOutside},
                                  {"outside_viscosity", core::kOutsideViscosity},
                                  {"near_sonic", core::kNearSonic},
                                  {"near_jump", core::kNearJump},
                                  {"overheated", core::kOverheated},
                                  {"uncarried", core::kChoked},
                                  {"on_jump", core::kOnJump},
                                  {"unsolved", core::kUnsolved}}) {
    troubles[name] = static_cast<int>(bit);
  }
  module.attr("trouble_bits") = troubles;
  module.attr("hottest_well_K") = core::kHottestWell_K;
}

const Area kArea("wells", bind);

}  // namespace
}  // namespace zgas::bindings::wells
