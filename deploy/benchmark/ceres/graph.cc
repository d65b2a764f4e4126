// Solves a g2o or a PyFG file with Ceres, from its vertices or, where it has none, its odometry.
// With a folder of mixloc's results it only evaluates those. It prints the chi-square as JSON.
#include <ceres/ceres.h>
#include <ceres/rotation.h>

#include <Eigen/Dense>
#include <algorithm>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>

template <typename T, int N>
using Vector = Eigen::Matrix<T, N, 1>;

// A yaw, or a quaternion as x, y, z and w.
template <int D>
constexpr int kTurnWords = D == 2 ? 1 : 4;
template <int D>
constexpr int kFreedom = D == 2 ? 3 : 6;

struct Node {
  double place[3] = {0, 0, 0};
  double turn[4] = {0, 0, 0, 1};
};

template <int D, typename T>
Eigen::Matrix<T, D, D> Matrix(const T* turn) {
  if constexpr (D == 2) {
    return Eigen::Rotation2D<T>(turn[0]).toRotationMatrix();
  } else {
    return Eigen::Quaternion<T>(turn).normalized().toRotationMatrix();
  }
}

template <int D, typename T>
Vector<T, D> Seen(const T* from, const T* turn, const T* to) {
  return Matrix<D>(turn).transpose() * (Vector<T, D>(to) - Vector<T, D>(from));
}

template <int D>
struct Between {
  Node measured;
  Eigen::Matrix<double, kFreedom<D>, kFreedom<D>> root;
  double angle_share;

  template <typename T>
  bool operator()(const T* from, const T* from_turn, const T* to, const T* to_turn, T* out) const {
    Eigen::Matrix<T, D, D> back = Matrix<D>(measured.turn).transpose().template cast<T>();
    Eigen::Matrix<T, D, D> left = back * Matrix<D>(from_turn).transpose() * Matrix<D>(to_turn);
    Vector<T, kFreedom<D>> error;
    error.template head<D>() =
        back * (Seen<D>(from, from_turn, to) - Vector<double, D>(measured.place).template cast<T>());
    if constexpr (D == 2) {
      error[2] = atan2(left(1, 0), left(0, 0));
    } else {
      ceres::RotationMatrixToAngleAxis(left.data(), error.data() + 3);
      error.template tail<3>() *= T(angle_share);
    }
    Eigen::Map<Vector<T, kFreedom<D>>>{out} = root * error;
    return true;
  }
};

template <int D>
struct Sighting {
  Node measured;
  Eigen::Matrix<double, D, D> root;

  template <typename T>
  bool operator()(const T* from, const T* turn, const T* to, T* out) const {
    Eigen::Map<Vector<T, D>>{out} =
        root * (Seen<D>(from, turn, to) - Vector<double, D>(measured.place).template cast<T>());
    return true;
  }
};

template <int D>
struct Range {
  double measured, variance;

  template <typename T>
  bool operator()(const T* from, const T* to, T* out) const {
    out[0] = ((Vector<T, D>(to) - Vector<T, D>(from)).norm() - measured) / std::sqrt(variance);
    return true;
  }
};

template <int D>
Node Read(std::istream& words, bool turned) {
  Node node;
  for (int at = 0; at < D; at++) words >> node.place[at];
  for (int at = 0; turned && at < kTurnWords<D>; at++) words >> node.turn[at];
  return node;
}

template <int N>
Eigen::Matrix<double, N, N> ReadRoot(std::istream& words, bool covariance) {
  Eigen::Matrix<double, N, N> matrix;
  for (int row = 0; row < N; row++) {
    for (int column = row; column < N; column++) {
      words >> matrix(row, column);
      matrix(column, row) = matrix(row, column);
    }
  }
  return (covariance ? matrix.inverse().eval() : matrix).llt().matrixU();
}

template <int D>
Node Composed(const Node& from, const Node& step) {
  Node to;
  Eigen::Map<Vector<double, D>>{to.place} =
      Vector<double, D>(from.place) + Matrix<D>(from.turn) * Vector<double, D>(step.place);
  if constexpr (D == 2) {
    to.turn[0] = from.turn[0] + step.turn[0];
  } else {
    Eigen::Map<Eigen::Quaterniond>{to.turn} =
        Eigen::Quaterniond(from.turn) * Eigen::Quaterniond(step.turn);
  }
  return to;
}

void ReadResults(const std::string& file, int words, bool turns, std::map<std::string, Node>& nodes) {
  std::ifstream in(file);
  std::string line, id;
  for (std::getline(in, line); std::getline(in, line);) {
    std::replace(line.begin(), line.end(), ',', ' ');
    std::istringstream cells(line);
    cells >> id;
    for (int at = 0; at < words; at++) cells >> (turns ? nodes[id].turn : nodes[id].place)[at];
  }
}

template <int D>
void Run(const std::string& file, const char* results) {
  constexpr int T = kTurnWords<D>;
  bool pyfg = file.rfind(".pyfg") != std::string::npos;
  std::map<std::string, Node> nodes;
  ceres::Problem problem;
  Node* first = nullptr;
  std::ifstream in(file);
  for (std::string line, tag, from, to; std::getline(in, line);) {
    std::istringstream words(line);
    if (!(words >> tag)) continue;
    bool point = tag.rfind("VERTEX_XY", 0) == 0;
    if (pyfg && !point) words >> from;
    words >> from;
    if (tag.rfind("VERTEX", 0) == 0) {
      nodes[from] = Read<D>(words, !point);
      continue;
    }
    words >> to;
    bool known = nodes.count(to) > 0;
    Node &one = nodes[from], &other = nodes[to];
    if (tag == "EDGE_RANGE") {
      Range<D>* range = new Range<D>;
      words >> range->measured >> range->variance;
      problem.AddResidualBlock(
          new ceres::AutoDiffCostFunction<Range<D>, 1, D, D>(range), nullptr, one.place, other.place);
    } else if (tag == "EDGE_SE2_XY" || tag == "EDGE_SE3_XYZ") {
      Sighting<D>* seen = new Sighting<D>{Read<D>(words, false), ReadRoot<D>(words, pyfg)};
      problem.AddResidualBlock(new ceres::AutoDiffCostFunction<Sighting<D>, D, D, T, D>(seen),
                               nullptr, one.place, one.turn, other.place);
    } else if (tag == "EDGE_SE2" || tag == "EDGE_SE3:QUAT") {
      Between<D>* between =
          new Between<D>{Read<D>(words, true), ReadRoot<kFreedom<D>>(words, pyfg), pyfg ? 1 : 0.5};
      if (!known) other = Composed<D>(one, between->measured);
      first = first ? first : &one;
      problem.AddResidualBlock(
          new ceres::AutoDiffCostFunction<Between<D>, kFreedom<D>, D, T, D, T>(between), nullptr,
          one.place, one.turn, other.place, other.turn);
    }
  }
  if (results) {
    ReadResults(std::string(results) + "/positions.csv", D, false, nodes);
    ReadResults(std::string(results) + "/orientations.csv", T, true, nodes);
  }
  ceres::Manifold* sphere = new ceres::EigenQuaternionManifold;
  for (auto& [id, node] : nodes) {
    if (D == 3 && problem.HasParameterBlock(node.turn)) problem.SetManifold(node.turn, sphere);
  }
  problem.SetParameterBlockConstant(first->place);
  problem.SetParameterBlockConstant(first->turn);
  ceres::Solver::Options options;
  options.linear_solver_type = ceres::SPARSE_NORMAL_CHOLESKY;
  options.num_threads = 2;
  options.max_num_iterations = results ? 0 : 500;
  ceres::Solver::Summary summary;
  ceres::Solve(options, &problem, &summary);
  std::cout << "{\"chi_square\": " << 2 * summary.final_cost << "}\n";
}

int main(int count, char** arguments) {
  if (count < 2) {
    std::cerr << "usage: graph FILE [RESULTS]\n";
    return 2;
  }
  std::string tag;
  std::ifstream(arguments[1]) >> tag;
  (tag.find("SE2") != std::string::npos ? Run<2> : Run<3>)(arguments[1], count > 2 ? arguments[2] : nullptr);
}
