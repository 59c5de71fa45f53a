# promtool test rules docker/alerts.test.yml
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: a healthy scheduler raises nothing
    interval: 1m
    input_series:
      - {series: 'up{job="wpcs",instance="a"}', values: 1x30}
      - {series: 'wpcs_ready{job="wpcs",instance="a"}', values: 1x30}
      - {series: 'wpcs_events_total{job="wpcs",instance="a"}', values: 0+60000x30}
      - {series: 'wpcs_decisions_total{job="wpcs",instance="a"}', values: 0+600x30}
      - {series: 'wpcs_lag_records{job="wpcs",instance="a"}', values: 5000x30}
      - {series: 'wpcs_gap_max{job="wpcs",instance="a"}', values: 0.00000009x30}
      - {series: 'wpcs_rejections_total{job="wpcs",instance="a",reason="LATE"}', values: 0+300x30}
      - {series: 'wpcs_transactions_aborted_total{job="wpcs",instance="a"}', values: 0x10 2x19}
      - {series: 'wpcs_bad_settings_total{job="wpcs",instance="a"}', values: 1x30}
      - {series: 'wpcs_forwarded_total{job="wpcs",instance="a"}', values: 7x30}
      - {series: 'wpcs_decision_latency_seconds_bucket{job="wpcs",instance="a",le="0.5"}', values: 0+597x30}
      - {series: 'wpcs_decision_latency_seconds_bucket{job="wpcs",instance="a",le="1.0"}', values: 0+600x30}
      - {series: 'wpcs_decision_latency_seconds_bucket{job="wpcs",instance="a",le="+Inf"}', values: 0+600x30}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 20m, exp_samples: []}

  - name: the only scheduler dies
    interval: 1m
    input_series:
      - {series: 'up{job="wpcs",instance="a"}', values: 1x4 0x10}
      - {series: 'wpcs_ready{job="wpcs",instance="a"}', values: 1x4 stale}
    alert_rule_test:
      - {alertname: WpcsSchedulerDown, eval_time: 5m, exp_alerts: []}
      - alertname: WpcsSchedulerDown
        eval_time: 6m
        exp_alerts:
          - exp_labels: {job: wpcs, instance: a, severity: warning}
            exp_annotations: {summary: "a does not answer."}
      - {alertname: WpcsNoSchedulerReady, eval_time: 5m, exp_alerts: []}
      - alertname: WpcsNoSchedulerReady
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No scheduler is ready, so no access point gets decisions."}

  - name: one of two schedulers is cut off
    interval: 1m
    input_series:
      - {series: 'wpcs_ready{job="wpcs",instance="a"}', values: 1x4 0x10}
      - {series: 'wpcs_ready{job="wpcs",instance="b"}', values: 1x15}
    alert_rule_test:
      - {alertname: WpcsSchedulerNotReady, eval_time: 6m, exp_alerts: []}
      - alertname: WpcsSchedulerNotReady
        eval_time: 7m
        exp_alerts:
          - exp_labels: {job: wpcs, instance: a, severity: warning}
            exp_annotations: {summary: "a is restoring, stalled or cut off."}
      - {alertname: WpcsNoSchedulerReady, eval_time: 10m, exp_alerts: []}

  - name: all feedback is rejected
    interval: 1m
    input_series:
      - {series: 'wpcs_events_total{job="wpcs",instance="a"}', values: 0+600x20}
      - {series: 'wpcs_decisions_total{job="wpcs",instance="a"}', values: 0x20}
      - {series: 'wpcs_rejections_total{job="wpcs",instance="a",reason="BAD_TIMESTAMP"}', values: 0+600x20}
      - {series: 'wpcs_rejections_total{job="wpcs",instance="a",reason="LATE"}', values: 0x20}
    alert_rule_test:
      - {alertname: WpcsNotDeciding, eval_time: 4m, exp_alerts: []}
      - alertname: WpcsNotDeciding
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "Feedback arrives, but no round is decided."}
      - {alertname: WpcsRejectingFeedback, eval_time: 9m, exp_alerts: []}
      - alertname: WpcsRejectingFeedback
        eval_time: 12m
        exp_alerts:
          - exp_labels: {reason: BAD_TIMESTAMP, severity: warning}
            exp_annotations: {summary: "100% of the feedback is rejected as BAD_TIMESTAMP."}

  - name: a scheduler is overloaded
    interval: 1m
    input_series:
      - {series: 'wpcs_events_total{job="wpcs",instance="a"}', values: 0+60000x20}
      - {series: 'wpcs_lag_records{job="wpcs",instance="a"}', values: 0+3000x20}
      - {series: 'wpcs_decision_latency_seconds_bucket{job="wpcs",instance="a",le="0.5"}', values: 0+580x20}
      - {series: 'wpcs_decision_latency_seconds_bucket{job="wpcs",instance="a",le="1.0"}', values: 0+600x20}
      - {series: 'wpcs_decision_latency_seconds_bucket{job="wpcs",instance="a",le="+Inf"}', values: 0+600x20}
    alert_rule_test:
      - {alertname: WpcsFallingBehind, eval_time: 6m, exp_alerts: []}
      - alertname: WpcsFallingBehind
        eval_time: 7m
        exp_alerts:
          - exp_labels: {job: wpcs, instance: a, severity: critical}
            exp_annotations: {summary: "a has over 10 s of feedback waiting."}
      - {alertname: WpcsSlowDecisions, eval_time: 9m, exp_alerts: []}
      - alertname: WpcsSlowDecisions
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Over 1% of decisions take more than 500 ms."}

  - name: a round hits the iteration limit
    interval: 1m
    input_series:
      - {series: 'wpcs_gap_max{job="wpcs",instance="a"}', values: 0x2 0.001}
    alert_rule_test:
      - {alertname: WpcsNotOptimal, eval_time: 2m, exp_alerts: []}
      - alertname: WpcsNotOptimal
        eval_time: 3m
        exp_alerts:
          - exp_labels: {job: wpcs, instance: a, severity: warning}
            exp_annotations: {summary: "a made a decision that is feasible but not proven optimal."}

  - name: transactions keep failing
    interval: 1m
    input_series:
      - {series: 'wpcs_transactions_aborted_total{job="wpcs",instance="a"}', values: 0+1x20}
    alert_rule_test:
      - {alertname: WpcsAbortingTransactions, eval_time: 3m, exp_alerts: []}
      - alertname: WpcsAbortingTransactions
        eval_time: 8m
        exp_alerts:
          - exp_labels: {job: wpcs, instance: a, severity: warning}
            exp_annotations: {summary: "a keeps giving up transactions."}

  - name: clients make mistakes
    interval: 1m
    input_series:
      - {series: 'wpcs_bad_settings_total{job="wpcs",instance="a"}', values: 0x4 1x10}
      - {series: 'wpcs_forwarded_total{job="wpcs",instance="a"}', values: 0+10x20}
    alert_rule_test:
      - {alertname: WpcsBadSettings, eval_time: 4m, exp_alerts: []}
      - alertname: WpcsBadSettings
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "An access point's settings record was ignored."}
      - {alertname: WpcsForwardingFeedback, eval_time: 14m, exp_alerts: []}
      - alertname: WpcsForwardingFeedback
        eval_time: 17m
        exp_alerts:
          - exp_labels: {severity: info}
            exp_annotations: {summary: "A producer sends feedback to the wrong partition."}

  - name: a profile is bad, a round is unsolved, a memory is lost, and decisions go stale
    interval: 1m
    input_series:
      - {series: 'wpcs_bad_profiles_total{job="wpcs",instance="a"}', values: 0x4 1x20}
      - {series: 'wpcs_memories_lost_total{job="wpcs",instance="a"}', values: 0x4 1x20}
      - {series: 'wpcs_unsolved_rounds_total{job="wpcs",instance="a"}', values: 0x4 1x20}
      - {series: 'wpcs_decisions_total{job="wpcs",instance="a"}', values: 0+1000x30}
      - {series: 'wpcs_stale_decisions_total{job="wpcs",instance="a"}', values: 0+5x9 95+50x20}
    alert_rule_test:
      - {alertname: WpcsBadProfile, eval_time: 4m, exp_alerts: []}
      - alertname: WpcsBadProfile
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "A device profile's record was ignored."}
      - {alertname: WpcsUnsolvedRounds, eval_time: 4m, exp_alerts: []}
      - alertname: WpcsUnsolvedRounds
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "The optimizer failed on a round, and nobody was served in it."}
      - {alertname: WpcsMemoryLost, eval_time: 4m, exp_alerts: []}
      - alertname: WpcsMemoryLost
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "An access point's memory was dropped, so its planner has to learn the sensors anew."}
      - {alertname: WpcsStaleDecisions, eval_time: 9m, exp_alerts: []}
      - alertname: WpcsStaleDecisions
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "5% of the decisions come too late to be carried out."}

  - name: service falls, and then ends
    interval: 1m
    input_series:
      - {series: 'wpcs_decisions_total{job="wpcs",instance="a"}', values: 0+100x130}
      - {series: 'wpcs_on_time_decisions_total{job="wpcs",instance="a"}', values: 0+100x19 1975+75x110}
      - {series: 'wpcs_beams_off_rounds_total{job="wpcs",instance="a"}', values: 0x130}
      - {series: 'wpcs_heard_sensors_total{job="wpcs",instance="a"}', values: 0+1000x130}
      - {series: 'wpcs_served_sensors_total{job="wpcs",instance="a"}', values: 0+500x70 35100+100x29 38000x29}
      - {series: 'wpcs_silent_access_points{job="wpcs",instance="a"}', values: 0x9 2x120}
    alert_rule_test:
      - {alertname: WpcsSilentAccessPoints, eval_time: 14m, exp_alerts: []}
      - alertname: WpcsSilentAccessPoints
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Access points that have stopped reporting: 2."}
      - {alertname: WpcsLateDecisions, eval_time: 19m, exp_alerts: []}
      - alertname: WpcsLateDecisions
        eval_time: 40m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "25% of the decisions are committed after their charging should start."}
      - {alertname: WpcsServingFewer, eval_time: 75m, exp_alerts: []}
      - alertname: WpcsServingFewer
        eval_time: 95m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Only 10% of the sensors are served, under half the share of an hour ago."}
      - {alertname: WpcsServingNobody, eval_time: 100m, exp_alerts: []}
      - alertname: WpcsServingNobody
        eval_time: 115m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "Rounds are decided, but no sensor is served."}

  - name: all beams are off
    interval: 1m
    input_series:
      - {series: 'wpcs_decisions_total{job="wpcs",instance="a"}', values: 0+100x30}
      - {series: 'wpcs_beams_off_rounds_total{job="wpcs",instance="a"}', values: 0+100x30}
      - {series: 'wpcs_served_sensors_total{job="wpcs",instance="a"}', values: 0x30}
      - {series: 'wpcs_beams_off{job="wpcs",instance="a"}', values: 1x30}
    alert_rule_test:
      - {alertname: WpcsBeamsOff, eval_time: 14m, exp_alerts: []}
      - alertname: WpcsBeamsOff
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Beams are switched off."}
      - {alertname: WpcsServingNobody, eval_time: 20m, exp_alerts: []}

  - name: the bridge fails
    interval: 1m
    input_series:
      - {series: 'wpcs_bridge_working{job="wpcs-bridge",instance="a",task="publish"}', values: 1x9 0x20}
      - {series: 'wpcs_bridge_working{job="wpcs-bridge",instance="a",task="kafka"}', values: 1x30}
      - {series: 'wpcs_bridge_decisions_total{job="wpcs-bridge",instance="a",outcome="published"}', values: 0+90x30}
      - {series: 'wpcs_bridge_decisions_total{job="wpcs-bridge",instance="a",outcome="refused"}', values: 0x9 10+10x20}
      - {series: 'wpcs_bridge_messages_total{job="wpcs-bridge",instance="a"}', values: 0+100x30}
      - {series: 'wpcs_bridge_dead_letters_total{job="wpcs-bridge",instance="a",reason="MAPPING"}', values: 0x9 5+5x20}
    alert_rule_test:
      - {alertname: WpcsBridgeDown, eval_time: 11m, exp_alerts: []}
      - alertname: WpcsBridgeDown
        eval_time: 13m
        exp_alerts:
          - exp_labels: {severity: critical, job: wpcs-bridge, instance: a}
            exp_annotations: {summary: "The bridge at a is down or cut off."}
      - {alertname: WpcsBridgeLosingDecisions, eval_time: 9m, exp_alerts: []}
      - alertname: WpcsBridgeLosingDecisions
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "10% of the decisions do not reach their gateways."}
      - {alertname: WpcsBridgeDeadLetters, eval_time: 9m, exp_alerts: []}
      - alertname: WpcsBridgeDeadLetters
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "5% of the gateways' messages give no report."}
