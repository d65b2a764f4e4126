// The central solver that the benchmark compares mixloc with: Ceres on the raw measurements of a
// network from `mixloc generate`, started 1 m per axis from the truth. A 2-D network is solved as
// a flat one in space, so there Ceres gives the optimum, but not its best time.
//
//   peer NETWORK POSITIONS_FILE [CGNR|ITERATIVE_SCHUR|SPARSE_NORMAL_CHOLESKY] [TOLERANCE]
//
// It writes the positions, and prints one line of JSON.
#include <array>
#include <charconv>
#include <cstdio>
#include <fstream>
#include <random>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "residuals.h"

namespace {

constexpr double kStartError = 1.0;
constexpr int kThreads = 2;
// With 5% anchors, a tighter one takes longer and leaves the RMSE as it is.
constexpr double kFunctionTolerance = 1e-5;

using Cells = std::array<std::string_view, 9>;

struct Node {
  std::string id;
  Eigen::Vector3d truth, position;
  Eigen::Vector3d frame = Eigen::Vector3d::Zero();
  // The sum of measured times estimated directions, from which the frame starts.
  Eigen::Matrix3d correlation = Eigen::Matrix3d::Zero();
  bool anchor = false;
};

[[noreturn]] void Fail(const std::string& problem) {
  std::fprintf(stderr, "peer: %s\n", problem.c_str());
  std::exit(2);
}

double Number(std::string_view cell) {
  double value;
  if (std::from_chars(cell.data(), cell.data() + cell.size(), value).ec != std::errc()) {
    Fail("'" + std::string(cell) + "' is not a number");
  }
  return value;
}

Eigen::Vector3d Triple(const Cells& cells, int first, bool flat) {
  return {Number(cells[first]), Number(cells[first + 1]), flat ? 0 : Number(cells[first + 2])};
}

bool IsFlat(const std::string& folder) {
  std::ifstream file(folder + "/truth.csv");
  std::string header;
  return std::getline(file, header) && header == "id,x,y";
}

template <typename Take>
void ReadRows(const std::string& path, const std::string& header, Take take) {
  std::ifstream file(path);
  std::string line;
  if (!std::getline(file, line) || line != header) Fail(path + " must start with " + header);
  while (std::getline(file, line)) {
    Cells cells;
    std::string_view rest = line;
    for (std::string_view& cell : cells) {
      cell = rest.substr(0, rest.find(','));
      rest.remove_prefix(std::min(rest.size(), cell.size() + 1));
    }
    take(cells);
  }
}

class Network {
 public:
  explicit Network(const std::string& folder) : flat_(IsFlat(folder)), problem_(ProblemOptions()) {
    const std::string axes = flat_ ? "x,y" : "x,y,z";
    std::mt19937_64 random(1);
    std::normal_distribution<double> error(0, kStartError);
    ReadRows(folder + "/truth.csv", "id," + axes, [&](const Cells& cells) {
      const Eigen::Vector3d truth = Triple(cells, 1, flat_);
      const Eigen::Vector3d offset{error(random), error(random), flat_ ? 0 : error(random)};
      numbers_.emplace(cells[0], nodes_.size());
      nodes_.push_back({std::string(cells[0]), truth, truth + offset});
    });
    ReadRows(folder + "/anchors.csv", "id," + axes, [&](const Cells& cells) {
      Node& node = Find(cells[0]);
      node.anchor = true;
      node.position = Triple(cells, 1, flat_);
      problem_.AddParameterBlock(node.position.data(), 3);
      problem_.SetParameterBlockConstant(node.position.data());
    });
    ReadRows(folder + "/measurements.csv", "from,to,to2,kind,value," + axes + ",sigma",
             [&](const Cells& cells) { Add(cells); });
    for (Node& node : nodes_) StartFrame(node);
  }

  ceres::Solver::Summary Solve(ceres::LinearSolverType linear_solver, double tolerance) {
    ceres::Solver::Options options;
    options.linear_solver_type = linear_solver;
    options.num_threads = kThreads;
    options.function_tolerance = tolerance;
    options.max_num_iterations = 200;
    options.logging_type = ceres::SILENT;
    ceres::Solver::Summary summary;
    ceres::Solve(options, &problem_, &summary);
    return summary;
  }

  double Rmse() const {
    double sum = 0, count = 0;
    for (const Node& node : nodes_) {
      if (node.anchor) continue;
      sum += (node.position - node.truth).squaredNorm();
      count++;
    }
    return std::sqrt(sum / count);
  }

  void Write(const std::string& path) const {
    std::ofstream file(path);
    file.precision(17);
    file << "id,x,y,z\n";
    for (const Node& node : nodes_) {
      const Eigen::Vector3d& at = node.position;
      file << node.id << ',' << at.x() << ',' << at.y() << ',' << at.z() << '\n';
    }
    if (!file.flush()) Fail("cannot write " + path);
  }

 private:
  static ceres::Problem::Options ProblemOptions() {
    ceres::Problem::Options options;
    options.disable_all_safety_checks = true;
    return options;
  }

  // The rotation that best takes the estimated directions to the measured ones (Kabsch).
  static void StartFrame(Node& node) {
    if (node.correlation.isZero()) return;
    const Eigen::JacobiSVD<Eigen::Matrix3d> svd(node.correlation,
                                                Eigen::ComputeFullU | Eigen::ComputeFullV);
    const double sign = (svd.matrixU() * svd.matrixV().transpose()).determinant();
    const Eigen::Matrix3d rotation =
        svd.matrixU() * Eigen::Vector3d(1, 1, sign).asDiagonal() * svd.matrixV().transpose();
    ceres::RotationMatrixToAngleAxis(rotation.data(), node.frame.data());
  }

  Node& Find(std::string_view id) {
    const auto found = numbers_.find(std::string(id));
    if (found == numbers_.end()) Fail("truth.csv lacks " + std::string(id));
    return nodes_[found->second];
  }

  template <int... Sizes, typename Residual, typename... Blocks>
  void AddResidual(Residual* residual, Blocks&... blocks) {
    problem_.AddResidualBlock(new ceres::AutoDiffCostFunction<Residual, Sizes...>(residual),
                              nullptr, blocks.data()...);
  }

  void Add(const Cells& cells) {
    Node& from = Find(cells[0]);
    Eigen::Vector3d& to = Find(cells[1]).position;
    const std::string_view kind = cells[3];
    const double weight = 1 / Number(cells[flat_ ? 7 : 8]);
    if (kind == "position" || kind == "bearing") {
      const Eigen::Vector3d seen = Triple(cells, 5, flat_);
      from.correlation += seen.normalized() * (to - from.position).normalized().transpose();
      if (kind == "position") {
        AddResidual<3, 3, 3, 3>(new Position{seen, weight}, from.frame, from.position, to);
      } else {
        AddResidual<2, 3, 3, 3>(new Bearing(seen, weight), from.frame, from.position, to);
      }
    } else if (kind == "distance") {
      AddResidual<1, 3, 3>(new Distance{Number(cells[4]), weight}, from.position, to);
    } else if (kind == "angle") {
      AddResidual<1, 3, 3, 3>(new Angle{Number(cells[4]), weight}, from.position, to,
                              Find(cells[2]).position);
    } else if (kind == "ratio") {
      AddResidual<1, 3, 3, 3>(new Ratio{Number(cells[4]), weight}, from.position, to,
                              Find(cells[2]).position);
    } else {
      Fail("unknown kind " + std::string(kind));
    }
  }

  const bool flat_;
  std::vector<Node> nodes_;
  std::unordered_map<std::string, size_t> numbers_;
  ceres::Problem problem_;
};

}  // namespace

int main(int count, char** arguments) {
  ceres::LinearSolverType linear_solver = ceres::CGNR;
  if (count < 3 || (count > 3 && !ceres::StringToLinearSolverType(arguments[3], &linear_solver))) {
    Fail("usage: peer NETWORK POSITIONS_FILE [CGNR|ITERATIVE_SCHUR|SPARSE_NORMAL_CHOLESKY] [TOLERANCE]");
  }
  Network network(arguments[1]);
  const double tolerance = count > 4 ? std::stod(arguments[4]) : kFunctionTolerance;
  const ceres::Solver::Summary summary = network.Solve(linear_solver, tolerance);
  network.Write(arguments[2]);
  const bool converged = summary.termination_type == ceres::CONVERGENCE;
  std::printf("{\"stop\": \"%s\", \"rmse\": %.9g, \"rounds\": %zu}\n",
              converged ? "converged" : "unconverged", network.Rmse(), summary.iterations.size());
  std::fflush(stdout);
  // Freeing millions of residuals one by one is no part of solving.
  std::_Exit(converged ? 0 : 4);
}
