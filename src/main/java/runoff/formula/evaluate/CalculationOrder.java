package runoff.formula.evaluate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import runoff.formula.book.Formula;
import runoff.formula.value.UnsupportedFormula;

/**
 * Runs formulas in dependency order without a graph and without recursion.
 *
 * <p>Each formula is tried in sheet order. One that reads an unsettled cell is suspended and tried
 * again later, so the order follows what OFFSET, INDIRECT and IF really read. One that waits for a
 * Runoff call lets the others go on, which is what makes independent calls run in parallel. If all
 * that is left waits for one another, that is a circular reference.
 */
final class CalculationOrder {
  /** What is done with a formula when its turn comes. */
  interface Work {
    /** Settles the formula, or throws a {@link Suspension} or {@link UnsupportedFormula}. */
    void calculate(Formula formula);

    /** The cell contents that must be settled before a formula's saved value can be judged. */
    List<Iterator<Object>> precedents(Formula formula);

    /** Settles formulas that are not calculated, whose other precedents are settled. */
    void keep(List<Formula> formulas, String reason);
  }

  private static final String CIRCULAR = "it is part of a circular reference";

  /**
   * Enough to keep every core busy. With more, a model could be dropped from the shared fits before
   * the formulas that wait for one of its results had asked for others.
   */
  private static final int MOST_CALLS_AWAITED = 500;

  private record AwaitedCall(FormulaTask task, RunoffCalls.Running call) {}

  private final Work work;
  private final Queue<FormulaTask> ready = new ArrayDeque<>();
  private final Queue<AwaitedCall> calling = new ArrayDeque<>();
  private final Map<Formula, FormulaTask> unfinished = new LinkedHashMap<>();
  private final Map<Formula, List<FormulaTask>> waitingFor = new HashMap<>();

  CalculationOrder(Work work) {
    this.work = work;
  }

  void run(List<Formula> formulas) {
    for (Formula formula : formulas) {
      FormulaTask task = new FormulaTask(formula);
      unfinished.put(formula, task);
      ready.add(task);
      drain();
      while (calling.size() > MOST_CALLS_AWAITED) {
        resumeOldestCall();
      }
    }
    while (!unfinished.isEmpty()) {
      if (calling.isEmpty()) {
        ready.add(merge(findCircle()));
        drain();
      } else {
        resumeOldestCall();
      }
    }
  }

  private void resumeOldestCall() {
    AwaitedCall oldest = calling.remove();
    oldest.call().await();
    ready.add(oldest.task());
    drain();
  }

  private void drain() {
    while (!ready.isEmpty()) {
      FormulaTask task = ready.remove();
      if (!task.retired && !waits(task)) {
        attempt(task);
      }
    }
  }

  /** Makes the task wait for the next unsettled formula that it needs, if there is one. */
  private boolean waits(FormulaTask task) {
    for (; !task.awaited.isEmpty(); task.awaited.remove()) {
      for (Iterator<?> contents = task.awaited.element(); contents.hasNext(); ) {
        if (contents.next() instanceof Formula formula
            && formula.state() == Formula.State.PENDING
            && (task.keptBecause == null || !task.equals(unfinished.get(formula)))) {
          task.blocker = formula;
          waitingFor.computeIfAbsent(formula, key -> new ArrayList<>(1)).add(task);
          return true;
        }
      }
    }
    return false;
  }

  private void attempt(FormulaTask task) {
    try {
      if (task.keptBecause == null) {
        work.calculate(task.members.get(0));
      } else {
        work.keep(task.members, task.keptBecause);
      }
      finish(task);
    } catch (Suspension.ForFormulas suspended) {
      task.awaited.add(suspended.contents);
      ready.add(task);
    } catch (Suspension.ForCall suspended) {
      calling.add(new AwaitedCall(task, suspended.call));
    } catch (UnsupportedFormula unsupported) {
      giveUp(task, String.valueOf(unsupported.getMessage()));
      ready.add(task);
    }
  }

  private void giveUp(FormulaTask task, String reason) {
    if (task.keptBecause == null) {
      task.awaited.addAll(work.precedents(task.members.get(0)));
    }
    task.keptBecause = reason;
  }

  private void finish(FormulaTask task) {
    task.retired = true;
    for (Formula formula : task.members) {
      unfinished.remove(formula);
      ready.addAll(requireNonNullElse(waitingFor.remove(formula), List.of()));
    }
  }

  /** Every task waits for exactly one other, so following them must lead to a cycle. */
  private List<FormulaTask> findCircle() {
    Set<FormulaTask> path = new LinkedHashSet<>();
    FormulaTask task = unfinished.values().iterator().next();
    while (path.add(task)) {
      task = requireNonNull(unfinished.get(task.blocker));
    }
    List<FormulaTask> visited = new ArrayList<>(path);
    return visited.subList(visited.indexOf(task), visited.size());
  }

  private FormulaTask merge(List<FormulaTask> circle) {
    FormulaTask largest =
        Collections.max(circle, Comparator.comparingInt(task -> task.members.size()));
    for (FormulaTask task : circle) {
      giveUp(task, CIRCULAR);
      if (!task.equals(largest)) {
        task.retired = true;
        largest.members.addAll(task.members);
        largest.awaited.addAll(task.awaited);
        task.members.forEach(formula -> unfinished.put(formula, largest));
      }
    }
    return largest;
  }
}
