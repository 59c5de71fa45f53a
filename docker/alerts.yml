# Alert rules for one wpcs deployment, scraped as the job "wpcs". docs/operating.md says what to do about each.
groups:
  - name: wpcs
    rules:
      - alert: WpcsNoSchedulerReady
        expr: absent(wpcs_ready == 1)
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: No scheduler is ready, so no access point gets decisions.

      - alert: WpcsNotDeciding
        expr: sum(increase(wpcs_events_total[5m])) > 0 and sum(increase(wpcs_decisions_total[5m])) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Feedback arrives, but no round is decided.

      - alert: WpcsFallingBehind
        expr: wpcs_lag_records > 100 + 10 * rate(wpcs_events_total[2m])
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has over 10 s of feedback waiting."

      - alert: WpcsSchedulerDown
        expr: up{job="wpcs"} == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} does not answer."

      - alert: WpcsSchedulerNotReady
        expr: wpcs_ready == 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is restoring, stalled or cut off."

      - alert: WpcsSlowDecisions
        expr: histogram_quantile(0.99, sum by (le) (rate(wpcs_decision_latency_seconds_bucket[5m]))) > 0.5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Over 1% of decisions take more than 500 ms.

      # 100 times the default tolerance.
      - alert: WpcsNotOptimal
        expr: wpcs_gap_max > 1e-5
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} made a decision that is feasible but not proven optimal."

      - alert: WpcsRejectingFeedback
        expr: sum by (reason) (rate(wpcs_rejections_total[5m])) / scalar(sum(rate(wpcs_events_total[5m]))) > 0.01
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the feedback is rejected as {{ $labels.reason }}."

      - alert: WpcsAbortingTransactions
        expr: increase(wpcs_transactions_aborted_total[15m]) > 5
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} keeps giving up transactions."

      - alert: WpcsBadSettings
        expr: sum(increase(wpcs_bad_settings_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: An access point's settings record was ignored.

      - alert: WpcsBadProfile
        expr: sum(increase(wpcs_bad_profiles_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: A device profile's record was ignored.

      - alert: WpcsUnsolvedRounds
        expr: sum(increase(wpcs_unsolved_rounds_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: The optimizer failed on a round, and nobody was served in it.

      - alert: WpcsMemoryLost
        expr: sum(increase(wpcs_memories_lost_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: An access point's memory was dropped, so its planner has to learn the sensors anew.

      - alert: WpcsStaleDecisions
        expr: sum(rate(wpcs_stale_decisions_total[5m])) / sum(rate(wpcs_decisions_total[5m])) > 0.01
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the decisions come too late to be carried out."

      - alert: WpcsForwardingFeedback
        expr: sum(rate(wpcs_forwarded_total[5m])) > 0
        for: 15m
        labels: {severity: info}
        annotations:
          summary: A producer sends feedback to the wrong partition.

  - name: wpcs-service
    rules:
      - alert: WpcsServingNobody
        expr: sum(rate(wpcs_served_sensors_total[5m])) == 0
          and sum(rate(wpcs_decisions_total[5m])) > sum(rate(wpcs_beams_off_rounds_total[5m]))
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Rounds are decided, but no sensor is served.

      - alert: WpcsBridgeDown
        expr: up{job="wpcs-bridge"} == 0 or min by (job, instance) (wpcs_bridge_working) == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "The bridge at {{ $labels.instance }} is down or cut off."

      - alert: WpcsBridgeLosingDecisions
        expr: sum(rate(wpcs_bridge_decisions_total{outcome=~"stale|refused|unreadable"}[5m]))
          / sum(rate(wpcs_bridge_decisions_total[5m])) > 0.01
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the decisions do not reach their gateways."

      - alert: WpcsBridgeDeadLetters
        expr: sum(rate(wpcs_bridge_dead_letters_total[5m])) / sum(rate(wpcs_bridge_messages_total[5m])) > 0.01
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the gateways' messages give no report."

      - alert: WpcsSilentAccessPoints
        expr: sum(wpcs_silent_access_points) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Access points that have stopped reporting: {{ $value }}."

      - alert: WpcsServingFewer
        expr: sum(rate(wpcs_served_sensors_total[10m])) / sum(rate(wpcs_heard_sensors_total[10m]))
          < 0.5 * sum(rate(wpcs_served_sensors_total[10m] offset 1h)) / sum(rate(wpcs_heard_sensors_total[10m] offset 1h))
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Only {{ $value | humanizePercentage }} of the sensors are served, under half the share of an hour ago."

      - alert: WpcsBeamsOff
        expr: max(wpcs_beams_off) == 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Beams are switched off.

      - alert: WpcsLateDecisions
        expr: 1 - sum(rate(wpcs_on_time_decisions_total[5m])) / sum(rate(wpcs_decisions_total[5m])) > 0.1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the decisions are committed after their charging should start."
