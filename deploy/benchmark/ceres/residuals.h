// The five kinds of measurement as residuals in units of their sigma. A node's frame is the
// rotation, as angle and axis, that takes the world's vectors into it.
#pragma once

#include <ceres/ceres.h>
#include <ceres/rotation.h>

#include <Eigen/Dense>

template <typename T>
using Vector = Eigen::Matrix<T, 3, 1>;

template <typename T>
Vector<T> Between(const T* from, const T* to) {
  return Eigen::Map<const Vector<T>>(to) - Eigen::Map<const Vector<T>>(from);
}

template <typename T>
Vector<T> Seen(const T* frame, const T* from, const T* to) {
  const Vector<T> world = Between(from, to);
  Vector<T> seen;
  ceres::AngleAxisRotatePoint(frame, world.data(), seen.data());
  return seen;
}

struct Position {
  Eigen::Vector3d measured;
  double weight;

  template <typename T>
  bool operator()(const T* frame, const T* from, const T* to, T* residual) const {
    Eigen::Map<Vector<T>>{residual} = (Seen(frame, from, to) - measured) * weight;
    return true;
  }
};

// The two components across the measured ray.
struct Bearing {
  Bearing(const Eigen::Vector3d& ray, double weight)
      : first(ray.unitOrthogonal() * weight), second(ray.normalized().cross(first)) {}

  Eigen::Vector3d first, second;

  template <typename T>
  bool operator()(const T* frame, const T* from, const T* to, T* residual) const {
    const Vector<T> seen = Seen(frame, from, to);
    const T length = seen.norm();
    residual[0] = seen.dot(first) / length;
    residual[1] = seen.dot(second) / length;
    return true;
  }
};

struct Distance {
  double measured, weight;

  template <typename T>
  bool operator()(const T* from, const T* to, T* residual) const {
    residual[0] = (Between(from, to).norm() - measured) * weight;
    return true;
  }
};

struct Angle {
  double measured, weight;

  template <typename T>
  bool operator()(const T* from, const T* to, const T* to2, T* residual) const {
    const Vector<T> first = Between(from, to), second = Between(from, to2);
    residual[0] = (ceres::atan2(first.cross(second).norm(), first.dot(second)) - measured) * weight;
    return true;
  }
};

struct Ratio {
  double measured, weight;

  template <typename T>
  bool operator()(const T* from, const T* to, const T* to2, T* residual) const {
    const T squared = Between(from, to).squaredNorm() / Between(from, to2).squaredNorm();
    residual[0] = (ceres::sqrt(squared) - measured) * weight;
    return true;
  }
};
